(** * Typing

    There is no environment. A term is typed where it stands, and a name gets its type from the
    declaration that it is resolved to. *)

(* A declaration that is given no type may have any. *)
Inductive definition_type : list site -> term -> Prop :=
| definition_typed : forall d ty, declared_type it d = Some ty -> definition_type [d] ty
| definition_untyped : forall d ty, declared_type it d = None -> definition_type [d] ty.

(* In a language whose types hold names, two types that are spelt alike may still be two. So there
   a part of the program stands for this, and types are compared by "alike". *)
Fixpoint resolve_names (t : term) (p : position) : term :=
  match means p, t with
  | d :: _, _ => Name t d
  | _, Node c ts => Node c (each_part (fun part q => [resolve_names part q]) p 0 ts)
  | _, _ => t
  end.

Definition meaning (p : position) : term := resolve_names (term_at p) p.
Definition spelt (t : term) : term := match t with Name x _ => x | _ => t end.

Fixpoint alike (a b : term) : bool :=
  match a, b with
  | Node c xs, Node d ys => constructor_beq c d && pairwise alike xs ys
  | Name _ d, Name _ e => same_site d e
  | _, _ => same (spelt a) (spelt b)
  end.

(* The patterns of the rules that give a type. *)
Definition typed_terms : list term := [
(*@ their patterns *)].

Definition has_rule (p : position) : bool :=
  existsb (fun pattern => fits pattern (term_at p)) typed_terms.

Definition is_collection (t : term) : bool :=
  match t with Node (Nil | Cons | Tuple(*@ options *)) _ => true | _ => false end.

(* Of several rules for one term, the first counts whose conditions without "else" hold. So the
   later asks that the earlier "passes". *)
Inductive has_type : position -> term -> Prop :=

(* Where no rule is for it, a list, an option or a tuple has that of its parts' types. *)
| type_of_collection : forall here c ts types,
    term_at here = Node c ts -> is_collection (Node c ts) = true -> has_rule here = false ->
    Forall2 has_type (each_part (fun _ p => [p]) here 0 ts) types ->
    has_type here (Node c types)

(* Any other term that no rule is for is no error, and may have any type. *)
| type_of_uncovered : forall here ty,
    is_collection (term_at here) = false -> has_rule here = false ->
    has_type here ty
(*@ the type rules *).

(* The patterns of the rules with ":-", and that a term meets the nth of those. *)
Definition checked_terms : list term := [
(*@ their patterns *)].

Inductive meets : nat -> position -> Prop :=
| meets_other : forall n here,
    fits (nth n checked_terms any) (term_at here) = false -> meets n here
(*@ those rules *).
