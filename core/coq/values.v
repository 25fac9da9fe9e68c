(** * Values

    An operation gives None where a run would stop with an error. *)

Local Open Scope Z_scope.

(* An integer has 64 bits, and a string that spells one may stand for it. *)
Definition integer (n : Z) : option term :=
  if (- 2 ^ 63 <=? n) && (n <? 2 ^ 63) then Some (Int n) else None.

Definition parseInt (t : term) : option term :=
  match t with
  | Int n => Some t
  | Str text => match numeral text with Some n => integer n | None => None end
  | _ => None
  end.

(* What a constructor holds where its signature says "int". *)
Definition as_int (t : term) : option term :=
  match t with
  | Str text => match numeral text with Some n => integer n | None => Some t end
  | _ => Some t
  end.

Fixpoint value_at (key : term) (entries : list (term * term)) : option term :=
  match entries with
  | (k, v) :: rest => if same key k then Some v else value_at key rest
  | [] => None
  end.

(* The test of "==" and "!=". The order of a map's entries makes no difference. *)
Fixpoint equal (a b : term) : bool :=
  match a, b with
  | Node c xs, Node d ys => constructor_beq c d && pairwise equal xs ys
  | Map xs, Map ys =>
      Nat.eqb (length xs) (length ys)
      && forallb (fun '(k, x) => match value_at k ys with Some y => equal x y | _ => false end) xs
  | Int n, Str text | Str text, Int n =>
      match numeral text with Some m => n =? m | None => false end
  | _, _ => same a b
  end.

Definition boolean (b : bool) : option term := Some (if b then true' [] else false' []).

(** ** Maps *)

Definition on_map (m : term) (f : list (term * term) -> option term) : option term :=
  match m with Map entries => f entries | _ => None end.

Definition without (key : term) : list (term * term) -> list (term * term) :=
  filter (fun entry => negb (same key (fst entry))).

Definition put (entry : term * term) entries := entry :: without (fst entry) entries.

(* m[key]; {key |--> v, m}; and {front, back}. *)
Definition read m key := on_map m (value_at key).
Definition extend key v m := on_map m (fun entries => Some (Map (put (key, v) entries))).
Definition unite front back :=
  on_map front (fun xs => on_map back (fun ys => Some (Map (fold_right put ys xs)))).

Definition hasKey m key := on_map m (fun xs => boolean (if value_at key xs then true else false)).
Definition removeKey m key := on_map m (fun xs => Some (Map (without key xs))).

(* For "fresh". *)
Definition next_address a := match a with Address n => Some (Address (S n)) | _ => None end.

(** ** Native operations *)

Definition on_int (t : term) (f : Z -> option term) : option term :=
  match parseInt t with Some (Int n) => f n | _ => None end.
Definition on_ints (f : Z -> Z -> option term) a b := on_int a (fun x => on_int b (f x)).

Definition addInt := on_ints (fun x y => integer (x + y)).
Definition subInt := on_ints (fun x y => integer (x - y)).
Definition mulInt := on_ints (fun x y => integer (x * y)).
Definition divInt := on_ints (fun x y => if y =? 0 then None else integer (Z.quot x y)).
Definition modInt := on_ints (fun x y => if y =? 0 then None else integer (Z.rem x y)).
Definition negInt := subInt (Int 0).
Definition ltInt := on_ints (fun x y => boolean (x <? y)).
Definition leInt := on_ints (fun x y => boolean (x <=? y)).
Definition gtInt a b := ltInt b a.
Definition geInt a b := leInt b a.
Definition eqInt := on_ints (fun x y => boolean (x =? y)).
Definition neInt := on_ints (fun x y => boolean (negb (x =? y))).

Definition on_bool (t : term) (f : bool -> option term) : option term :=
  match t with Node true' [] => f true | Node false' [] => f false | _ => None end.

Definition notBool a := on_bool a (fun x => boolean (negb x)).
Definition andBool a b := on_bool a (fun x => on_bool b (fun y => boolean (x && y))).
Definition orBool a b := on_bool a (fun x => on_bool b (fun y => boolean (x || y))).

(* Coq's strings are bytes, which this groups as UTF-8 does. *)
Definition continues (text : String.string) : bool :=
  match text with String.String (Ascii.Ascii _ _ _ _ _ _ false true) _ => true | _ => false end.

Fixpoint characters (text : String.string) : list String.string :=
  match text with
  | String.String byte rest =>
      let cs := characters rest in
      if continues rest then String.String byte (hd "" cs) :: tl cs else String.String byte "" :: cs
  | _ => []
  end.

Definition on_text (t : term) (f : list String.string -> option term) : option term :=
  match t with Str text => f (characters text) | _ => None end.
Definition joined (cs : list String.string) : option term := Some (Str (String.concat "" cs)).

Definition showInt a :=
  on_int a (fun n => Some (Str (DecimalString.NilZero.string_of_int (Z.to_int n)))).
Definition concatString a b := on_text a (fun xs => on_text b (fun ys => joined (xs ++ ys))).
Definition lengthString a := on_text a (fun xs => integer (Z.of_nat (length xs))).
Definition eqString a b := on_text a (fun _ => on_text b (fun _ => boolean (same a b))).
Definition substring a := on_ints (fun x y => on_text a (fun xs =>
  let place n := Z.to_nat (Z.min n (Z.of_nat (length xs))) in
  joined (skipn (place x) (firstn (place y) xs)))).
Definition unquote a := on_text a (fun xs =>
  let ends_in quote := String.eqb (hd "" xs) quote && String.eqb (last (tl xs) "") quote in
  joined (if ends_in """" || ends_in "'" then removelast (tl xs) else xs)).

(** * Evaluation

    There is a relation for each arrow, in which every environment and store is written out. The
    first rule that fits is the one that counts. So where two could fit, the later one asks that
    the earlier "passes": its left side does not match, or one of its premises fails. *)

(*@ the relations *).

(* What "scopewalk run" does with a program t. *)
Definition runs_to (t v : term) : Prop :=
  (*@ the first reduction *).
