(** * Binding rules *)

(* A part of a program is known by the way to it, last step first: 1 :: p is the second part of
   what is at p, and [] is the whole. *)
Definition position := list nat.

(* A declaration or a reference: the number of a clause, and the position of a term that has it. *)
Definition site := (nat * position)%type.

Inductive namespace :=
(*@ the namespaces *).

Inductive scope :=
| Top
| Inside (p : position) (* Of a term that "scopes" something. *)
| Around (p : position) (* Of the definitions that are "in" this part. *)
| After (p : position). (* Of this term's definitions "in subsequent scope". *)

Inductive name :=
| At (p : position)
| Spelt (text : term).

(* A definition that is in no particular scopes goes to the nearest for its namespace. An import is
   from what a reference means. What a reference seeks may turn on types, so "finds" says that. *)
Inductive clause :=
| Defines (d : site) (ns : namespace) (x : name) (is_unique : bool) (only_in : list scope)
| Refers (r : site) (x : name)
| Scopes (ns : namespace)
| Imports (ns : namespace) (is_transitive : bool) (source : site).

Definition any : term := Any [].

Fixpoint fits (pattern t : term) : bool :=
  match pattern, t with
  | Node Any _, _ => true
  | Node c patterns, Node d ts => constructor_beq c d && pairwise fits patterns ts
  | _, _ => same pattern t
  end.

(* Every rule whose pattern fits a term applies to it. *)
Definition binding_rules : list (term * (position -> list clause)) :=
(*@ the binding rules *)
  [].

(** * Resolution

    As in the paper, the model says when an analysis of a program is right, and does not make one.
    An analysis tells which declaration each reference means, and the type of each declaration. *)

Record analysis := {
  program : term;
  resolution : site -> option site;
  declared_type : site -> option term
}.

Scheme Boolean Equality for namespace.

Definition same_site (a b : site) : bool :=
  Nat.eqb (fst a) (fst b) && pairwise Nat.eqb (snd a) (snd b).

Definition same_scope (a b : scope) : bool :=
  match a, b with
  | Top, Top => true
  | Inside p, Inside q | Around p, Around q | After p, After q => pairwise Nat.eqb p q
  | _, _ => false
  end.

Definition among (ss : list scope) (s : scope) : bool := existsb (same_scope s) ss.

Definition parts (t : term) : list term := match t with Node _ ts => ts | _ => [] end.

Definition each_part {A} (f : term -> position -> list A) (p : position) :=
  fix from (i : nat) (ts : list term) : list A :=
    match ts with t :: rest => f t (i :: p) ++ from (S i) rest | [] => [] end.

Fixpoint positions_in (t : term) (p : position) : list position :=
  p :: match t with Node _ ts => each_part positions_in p 0 ts | _ => [] end.

Notation "a 'or_else' b" := (match a with [] => b | d :: ds => d :: ds end)
  (at level 61, right associativity, only parsing).

Section Analysis.
Variable it : analysis.

Fixpoint term_at (p : position) : term :=
  match p with i :: q => nth i (parts (term_at q)) any | [] => program it end.

Definition positions : list position := positions_in (program it) [].

Definition clauses_at (p : position) : list clause :=
  let t := term_at p in
  flat_map (fun rule => if fits (fst rule) t then snd rule p else []) binding_rules.

Definition clauses : list clause := flat_map clauses_at positions.

Definition spelling (x : name) : term := match x with At p => term_at p | Spelt t => t end.

(** ** Scopes *)

Definition opens (wanted : namespace -> bool) (p : position) : bool :=
  existsb (fun c => match c with Scopes ns => wanted ns | _ => false end) (clauses_at p).

(* The nearest scope for a namespace around p. *)
Fixpoint holder (ns : namespace) (p : position) : scope :=
  match p with
  | _ :: q => if opens (namespace_beq ns) q then Inside q else holder ns q
  | [] => Top
  end.

Definition homes (d : site) (ns : namespace) (only_in : list scope) : list scope :=
  only_in or_else [holder ns (snd d)].

(* Whether a rule at p, or further out, defines something just in s. *)
Fixpoint is_used (s : scope) (p : position) : bool :=
  existsb (fun c => match c with Defines _ _ _ _ ss => among ss s | _ => false end) (clauses_at p)
  || match p with _ :: q => is_used s q | [] => false end.

(* The scopes that a term leaves for what follows it, the earliest first. *)
Fixpoint left_by (t : term) (p : position) : list scope :=
  if is_used (Around p) p then [] else
  match t with
  | Node _ ts => if opens (fun _ => true) p then [] else each_part left_by p 0 ts
  | _ => []
  end ++ if is_used (After p) p then [After p] else [].

(* The scopes around p, the innermost first. Many of them hold nothing. *)
Fixpoint scopes_around (p : position) : list scope :=
  match p with
  | i :: q =>
      Around p :: rev (each_part left_by q 0 (firstn i (parts (term_at q))))
      ++ Inside q :: scopes_around q
  | [] => [Top]
  end.

(** ** Lookups

    Each gives the declarations of x that no others hide. *)

Definition declared_in (ns : namespace) (x : term) (ss : list scope) : list site :=
  flat_map (fun c =>
    match c with
    | Defines d its y _ only_in =>
        if namespace_beq ns its && same x (spelling y)
        then if existsb (among ss) (homes d ns only_in) then [d] else []
        else []
    | _ => []
    end) (match ss with [] => [] | _ => clauses end).

Definition scopes_of (ds : list site) : list scope := map (fun d => Inside (snd d)) ds.

(* "non-unique" declarations of one name are parts of one thing, and so are their scopes. *)
Fixpoint namesakes_of (depth : nat) (s : scope) : list scope :=
  match depth, s with
  | S depth, Inside p =>
      flat_map (fun c =>
        match c with
        | Defines _ ns x false [] =>
            let home := holder ns p in
            filter (fun other => opens (fun _ => true) p && negb (same_scope s other))
              (scopes_of (declared_in ns (spelling x) (home :: namesakes_of depth home)))
        | _ => []
        end) (clauses_at p)
  | _, _ => []
  end.

Definition namesakes : list scope -> list scope :=
  flat_map (fun s => match s with Inside p => namesakes_of (S (length p)) s | _ => [] end).

Definition own ns x ss := declared_in ns x ss or_else declared_in ns x (namesakes ss).

Definition resolved (r : site) : list site :=
  match resolution it r with Some d => [d] | None => [] end.

Definition imported (ns : namespace) (is_transitive : bool) (ss : list scope) : list scope :=
  flat_map (fun c =>
    match c with
    | Imports its how r =>
        if namespace_beq ns its && eqb how is_transitive && among ss (holder ns (0 :: snd r))
        then scopes_of (resolved r) else []
    | _ => []
    end) clauses.

(* A transitive import leads on to further imports, though no further than there are clauses. *)
Fixpoint through_imports (depth : nat) ns x (ss : list scope) : list site :=
  match depth, ss with
  | S depth, _ :: _ =>
      let next := imported ns true ss in
      own ns x (imported ns false ss)
      ++ (own ns x next or_else through_imports depth ns x (namesakes next)
                        or_else through_imports depth ns x next)
  | _, _ => []
  end.

Definition within ns x ss := own ns x ss or_else through_imports (length clauses) ns x ss.

Fixpoint outwards (seek : list scope -> list site) (ss : list scope) : list site :=
  match ss with s :: outer => seek [s] or_else outwards seek outer | [] => [] end.

(* "refers to": in each scope from p outwards, first its own declarations and then its imports. *)
Definition lookup ns x (p : position) := outwards (within ns x) (scopes_around p).

(* The source of an import at p is sought from the scope that gets the import, but not through the
   imports of that scope itself. *)
Definition lookup_source ns x (receiver : namespace) (p : position) :=
  let one_step ss :=
    own ns x ss or_else own ns x (imported ns false ss) ++ own ns x (imported ns true ss) in
  match holder receiver (0 :: p) with
  | Inside q => own ns x [Inside q] or_else outwards one_step (scopes_around q)
  | s => own ns x [s]
  end.

(** ** What a name means

    A name that several clauses are about means what the first of them makes it. *)

Definition first_about (p : position) : option clause :=
  find (fun c =>
    match c with
    | Defines _ _ (At q) _ _ | Refers _ (At q) => pairwise Nat.eqb p q
    | _ => false
    end) clauses.

Definition means (p : position) : list site :=
  match first_about p with
  | Some (Defines d ns x false []) =>
      let home := [holder ns (snd d)] in
      firstn 1 (declared_in ns (spelling x) (home ++ namesakes home))
  | Some (Defines d _ _ _ _) => [d]
  | Some (Refers r _) => resolved r
  | _ => []
  end.

(* What r finds, for a name that is looked up only if no other clause has come first. *)
Definition unless_known (r : site) (p : position) (found : list site) : list site :=
  match first_about p with
  | Some (Refers first _) => if same_site first r then found else means p
  | _ => means p
  end.

(* The same for a name that has come out of a type. *)
Definition unless_named (x : term) (found : list site) : list site :=
  match x with Name _ d => [d] | _ => found end.
