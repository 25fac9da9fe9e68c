(** * Comparing terms *)

Scheme Boolean Equality for constructor.

Definition pairwise {A} (alike : A -> A -> bool) :=
  fix each (xs ys : list A) : bool :=
    match xs, ys with
    | x :: xs, y :: ys => alike x y && each xs ys
    | [], [] => true
    | _, _ => false
    end.

(* Two names, or two keys of a map, are the same if they agree in every part and hold no map. *)
Fixpoint same (a b : term) : bool :=
  match a, b with
  | Node c xs, Node d ys => constructor_beq c d && pairwise same xs ys
  | Str x, Str y => String.eqb x y
  | Int x, Int y => Z.eqb x y
  | Address x, Address y => Nat.eqb x y
  | _, _ => false
  end.
