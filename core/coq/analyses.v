(** * Right analyses *)

(* The type that a declaration's clause gives it, if its conditions hold. *)
Inductive declares : site -> option term -> Prop :=
(*@ a rule for each definition *).

(* The declarations that a reference finds. *)
Inductive finds : site -> list site -> Prop :=
(*@ a rule for each reference *).

Definition may_share_name (d : site) : bool :=
  existsb (fun c => match c with Defines e _ _ false _ => same_site d e | _ => false end) clauses.

(* A reference means the one declaration that it finds, or the first of several that may share. *)
Definition picks (found : list site) (d : site) : Prop :=
  hd_error found = Some d /\ forallb (same_site d) found || existsb may_share_name found = true.

Definition is_alone (ns : namespace) (x : term) (s : scope) : Prop :=
  length (declared_in ns x (s :: namesakes [s])) = 1.

(* For a reference, this is the paper's "sound" and "complete" together. *)
Definition is_honoured (c : clause) : Prop :=
  match c with
  | Refers r _ => exists found d, finds r found /\ resolution it r = Some d /\ picks found d
  | Defines d ns x is_unique only_in =>
      declares d (declared_type it d) /\
      if is_unique then Forall (is_alone ns (spelling x)) (homes d ns only_in) else True
  | _ => True
  end.

Definition is_resolved : Prop := Forall is_honoured clauses.

(* What "scopewalk check" accepts. *)
Definition is_well_typed : Prop :=
  is_resolved /\
  Forall (fun p =>
    (exists ty, has_type p ty) /\ Forall (fun n => meets n p) (seq 0 (length checked_terms)))
    positions.

End Analysis.
