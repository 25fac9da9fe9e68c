(* Finds derivations for a given program, in the model of any definition that has NaBL or TS. Coq
   checks what is found, so nothing here need be trusted. *)
From Coq Require Import List.
Import ListNotations.
Require Import Model.

Lemma by_way_of : forall A (P : A -> Prop) a b, P a -> a = b -> P b.
Proof. now intros A P a b H <-. Qed.

Ltac calculate := vm_compute; reflexivity.
Ltac work_out t := let value := eval vm_compute in t in replace t with value by calculate.

(* The type of a term that no rule covers is open until it is compared. *)
Ltac settle := repeat match goal with |- context [?open] => is_evar open; unify open any end.

(* Tries the rules in turn, and their premises from left to right. *)
Ltac derive :=
  lazymatch goal with
  | |- alike ?a ?b = true => first [calculate | try unify a b; settle; calculate]
  | |- _ = _ => calculate
  | |- _ <> _ => vm_compute; discriminate
  | |- forall _, _ => intro; derive
  | |- _ /\ _ => split; derive
  | |- exists _, _ => eexists; derive
  | |- is_resolved _ => red; derive
  | |- is_alone _ _ _ _ => red; derive
  | |- picks _ _ _ => red; derive
  | |- is_honoured _ _ => cbv beta iota delta [is_honoured]; derive
  | |- Forall _ ?all => work_out all; each
  | |- Forall2 _ ?all _ => work_out all; each
  | |- definition_type _ ?declarations _ => work_out declarations; result
  | |- has_type _ _ _ => result
  | |- declares _ _ _ => result
  | |- finds _ _ _ => result
  | |- _ => once (econstructor; derive)
  end
with result := eapply by_way_of; [once (econstructor; derive) | calculate]
with each :=
  first [apply Forall_nil | apply Forall2_nil | econstructor; [cbv beta; derive | each]].

(* A variable that a derivation leaves open may be any term. *)
Ltac prove := unshelve derive; exact any.

(** * Guessing an analysis *)

Definition table {A} (entries : list (site * option A)) (s : site) : option A :=
  match find (fun entry => same_site s (fst entry)) entries with
  | Some (_, answer) => answer
  | None => None
  end.

Definition guess t meanings types : analysis :=
  {| program := t; resolution := table meanings; declared_type := table types |}.

Ltac witness P :=
  let found := constr:(ltac:(unshelve (eexists; derive); exact any) : sig P) in
  let answer := eval lazy beta iota delta [proj1_sig] in (proj1_sig found) in
  eval vm_compute in answer.

(* Each clause in turn adds what can be derived for it from the guess so far. *)
Ltac improve it todo :=
  lazymatch todo with
  | [] => it
  | ?c :: ?rest =>
      let better :=
        match constr:((c, it)) with
        | (Refers ?r _, guess ?t ?meanings ?types) =>
            let found := witness (finds it r) in
            constr:(guess t ((r, hd_error found) :: meanings) types)
        | (Defines ?d _ _ _ _, guess ?t ?meanings ?types) =>
            let type := witness (declares it d) in
            constr:(guess t meanings ((d, type) :: types))
        | _ => it
        end in
      improve better rest
  end.

(* A name may be used before what it turns on is known, so this goes round several times. *)
Ltac analyse t rounds :=
  let all := eval vm_compute in (concat (repeat (clauses (guess t [] [])) rounds)) in
  let it := improve (guess t [] []) all in
  exact it.

(* What the nth string of the program means. *)
Definition nth_means (it : analysis) (n : nat) : list site :=
  let is_string p := match term_at it p with Str _ => true | _ => false end in
  means it (nth n (filter is_string (positions it)) []).
