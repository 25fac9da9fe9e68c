From Coq Require Import Bool List ZArith.
From Coq Require Ascii String DecimalString.
Import ListNotations String.StringSyntax.
Local Open Scope string_scope.

(** * Terms

    Programs, types and values are all terms. What Scopewalk prints as Add(Num("1"), x) is here
    Add [Num [Str "1"]; x]. A name of the definition that is taken in Coq has a prime after it. *)

Inductive constructor :=
| Nil | Cons | Tuple | Any | true' | false'
(*@ the constructors *).

Inductive term :=
| Node (c : constructor) (arguments : list term)
| Str (text : String.string)
| Int (number : Z)
| Address (number : nat)
| Map (entries : list (term * term))
| Name (text : term) (declared_at : nat * list nat). (* Within a type, a name that is resolved. *)

Coercion Node : constructor >-> Funclass.

(** * Well-sorted terms

    These are the terms of the grammar's trees. Parsing is no part of the model: a lexical sort is
    any string, or any numeral if it matches nothing else. *)

Definition numeral (text : String.string) : option Z :=
  option_map Z.of_int
    match text with
    | String.String (Ascii.Ascii true true false true false true false false (* + *)) digits =>
        option_map Decimal.Pos (DecimalString.NilZero.uint_of_string digits)
    | _ => DecimalString.NilZero.int_of_string text
    end.

Inductive sort :=
| Text | Numeral | Star (element : sort) | Plus (element : sort) | Optional (element : sort)
(*@ the sorts *).

Inductive well_sorted : sort -> term -> Prop :=
| sorted_text : forall text, well_sorted Text (Str text)
| sorted_numeral : forall text n, numeral text = Some n -> well_sorted Numeral (Str text)
| sorted_nil : forall s, well_sorted (Star s) (Nil [])
| sorted_star : forall s t ts,
    well_sorted s t -> well_sorted (Star s) ts -> well_sorted (Star s) (Cons [t; ts])
| sorted_plus : forall s t ts,
    well_sorted s t -> well_sorted (Star s) ts -> well_sorted (Plus s) (Cons [t; ts])
(*@ a rule for each production *).

Definition is_program (t : term) : Prop :=
  (*@ the start symbols *).
