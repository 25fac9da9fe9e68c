(* Type preservation for PCF: a closed program that has a type, and runs to a value, gives a value
   of that type. Model.v is what "scopewalk coq --lang pcfdef" prints.

   The model types a program by resolution, and runs it with environments. So the heart of the proof
   is that the two agree: wherever the run has got to, the thunk that the environment has for a name
   has the type of the declaration that the name resolves to. *)
From Coq Require Import Bool List.
Import ListNotations.
Require Import Model.

Ltac invert H := inversion H; subst; clear H.

(** * Lists and maps *)

Lemma same_position : forall p q, pairwise Nat.eqb p q = true <-> p = q.
Proof.
  induction p as [|i p IH]; intros [|j q]; cbn; try easy.
  rewrite andb_true_iff, IH, PeanoNat.Nat.eqb_eq. split; [intros [-> ->] | intros [= -> ->]]; auto.
Qed.

Lemma among_one : forall s other, among [s] other = true <-> other = s.
Proof.
  intros s other. unfold among. cbn [existsb]. rewrite orb_false_r.
  destruct s, other; cbn [same_scope]; rewrite ?same_position; split; congruence.
Qed.

Lemma nothing_from : forall A B (f : A -> list B) xs,
  (forall x, In x xs -> f x = []) -> flat_map f xs = [].
Proof. induction xs; cbn; intros H; [easy|]. rewrite H, IHxs; auto. Qed.

Lemma in_each_part : forall A (f : term -> position -> list A) p ts i first,
  i < length ts -> incl (f (nth i ts any) (first + i :: p)) (each_part f p first ts).
Proof.
  induction ts as [|t ts IH]; intros [|i] first exists_i; try easy; cbn.
  - rewrite <- plus_n_O. apply incl_appl, incl_refl.
  - rewrite <- plus_n_Sm. apply incl_appr, (IH i (S first)), le_S_n, exists_i.
Qed.

(* A new entry hides an old one of its name, and no other. *)
Lemma read_extended : forall name v env env' x,
  extend (Str name) v env = Some env' ->
  read env' x = if same x (Str name) then Some v else read env x.
Proof.
  intros name v [| | | |entries|] env' x [= <-]. cbn -[same].
  destruct (same x (Str name)) eqn:differs; [easy|].
  induction entries as [|[key old] rest IH]; cbn -[same]; [easy|].
  destruct (same (Str name) key) eqn:hidden; cbn -[same]; rewrite IH; [|easy].
  destruct key; try discriminate. apply String.eqb_eq in hidden as <-. now rewrite differs.
Qed.

(** * Numbers *)

Lemma integer_is_int : forall n v, integer n = Some v -> exists m, v = Int m.
Proof. unfold integer. intros n v. destruct (_ && _); intros [= <-]. eauto. Qed.

Lemma numeral_is_int : forall t v,
  well_sorted sort_INT t -> as_int t = Some v -> exists n, v = Int n.
Proof.
  intros t v sorted. invert sorted. invert H. cbn. rewrite H0. apply integer_is_int.
Qed.

(** * Where things can stand in a program *)

(* Takes apart what is known about the sort of a term whose constructor is known. *)
Ltac sorts :=
  repeat match goal with
  | H : well_sorted _ (Node _ _) |- _ => invert H
  | H : well_sorted sort_Param _ |- _ => invert H
  | H : well_sorted sort_ID _ |- _ => invert H
  | H : well_sorted Text _ |- _ => invert H
  | H : well_sorted Numeral (Node _ _) |- _ => invert H
  end.

Section Program.
Variable it : analysis.
Hypothesis sorted : is_program (program it).
Hypothesis resolved : is_resolved it.

Local Notation term_at := (term_at it).

(* A "fun" or a "fix", with its parameter and the type of that. *)
Inductive takes : term -> term -> term -> Prop :=
| takes_fun : forall x t body, takes (Fun [Param [x; t]; body]) x t
| takes_fix : forall x t body, takes (Fix [Param [x; t]; body]) x t.

Inductive role (p : position) : Prop :=
| an_expression : well_sorted sort_Exp (term_at p) -> role p
| a_type : well_sorted sort_Type (term_at p) -> role p
| a_leaf : parts (term_at p) = [] -> role p
| a_parameter : forall q name t,
    p = 0 :: q -> takes (term_at q) (Str name) t -> well_sorted sort_Type t -> role p.

Lemma parameter_of : forall q x t, takes (term_at q) x t -> term_at (0 :: q) = Param [x; t].
Proof. intros q x t H. cbn. now destruct H. Qed.

Lemma every_role : forall p, role p.
Proof.
  induction p as [|i q IH]; [now apply an_expression|].
  assert (part : term_at (i :: q) = nth i (parts (term_at q)) any) by reflexivity.
  assert (numeral_leaf : forall t, well_sorted sort_INT t -> parts t = [])
    by (intros t H; invert H; now invert H0).
  destruct IH as [H | H | H | r name t -> H ?];
    [inversion H | inversion H | rewrite H in part | rewrite (parameter_of _ _ _ H) in part];
    try match goal with E : _ = term_at q |- _ => rewrite <- E in part end;
    clear H; sorts; destruct i as [|[|[|[|[|i]]]]]; cbn [nth parts] in part;
    solve [ apply an_expression; rewrite part; assumption
          | apply a_type; rewrite part; assumption
          | apply a_leaf; rewrite part; auto
          | match goal with E : _ = term_at q |- _ =>
              eapply a_parameter; [reflexivity | rewrite <- E; constructor | assumption] end ].
Qed.

(* This is why a parameter's declaration cannot leak: the term just above it is a scope. *)
Lemma parameter_is_taken : forall p x t,
  term_at p = Param [x; t] -> exists q, p = 0 :: q /\ takes (term_at q) x t.
Proof.
  intros p x t E. destruct (every_role p) as [H | H | H | q name u -> H _];
    try (rewrite E in H; now inversion H).
  exists q. rewrite (parameter_of _ _ _ H) in E. now invert E.
Qed.

(* The position is one that the program has, as are all below it. *)
Definition is_part (p : position) : Prop := incl (positions_in (term_at p) p) (positions it).

Lemma part_of_part : forall i p,
  is_part p -> i < length (parts (term_at p)) -> is_part (i :: p).
Proof.
  unfold is_part. intros i p whole exists_i. cbn [Model.term_at].
  eapply incl_tran; [|exact whole]. destruct (term_at p) as [c ts| | | | |]; try easy.
  now apply incl_tl, (in_each_part _ positions_in p ts i 0).
Qed.

Lemma clause_of_part : forall p c, is_part p -> In c (clauses_at it p) -> In c (clauses it).
Proof.
  intros p c whole H. apply in_flat_map. exists p. split; [|easy].
  apply whole. destruct (term_at p); now left.
Qed.

(** * PCF's binding rules

    The model numbers the clauses that refer or define in the order of names.nab. *)

Inductive clause_for (p : position) : term -> clause -> Prop :=
| for_var : forall x, clause_for p (Var [x]) (Refers (0, p) (At (0 :: p)))
| for_scope : forall t, clause_for p t (Scopes ns_Variable)
| for_param : forall x t,
    clause_for p (Param [x; t]) (Defines (1, p) ns_Variable (At (0 :: p)) true [])
| for_let : forall x t value body,
    clause_for p (Let [x; t; value; body])
      (Defines (2, p) ns_Variable (At (0 :: p)) true [Around (3 :: p)]).

Lemma every_clause_at : forall p c, In c (clauses_at it p) -> clause_for p (term_at p) c.
Proof.
  intros p c. unfold clauses_at. destruct (term_at p) as [k ts| | | | |]; try easy.
  destruct k; try contradiction; destruct ts as [|? [|? [|? [|? [|? ?]]]]]; try contradiction;
    intros [<- | []]; constructor.
Qed.

Lemma every_clause : forall c, In c (clauses it) -> exists p, clause_for p (term_at p) c.
Proof. intros c (p & _ & H)%in_flat_map. eauto using every_clause_at. Qed.

(** * Resolution in PCF

    There are no imports, no "non-unique" names and no subsequent scopes. So a lookup just goes
    outwards, until it leaves the body of a "fun", a "fix" or a "let" of its name. *)

Local Notation declared_in := (declared_in it ns_Variable).
Local Notation lookup := (lookup it ns_Variable).

Lemma nothing_is_imported : forall x s, within it ns_Variable x [s] = declared_in x [s].
Proof.
  intros x s.
  assert (no_imports : forall how, imported it ns_Variable how [s] = []).
  { intro. apply nothing_from. intros c [p H]%every_clause. now destruct H. }
  assert (no_namesakes : namesakes it [s] = []).
  { apply nothing_from. intros [|p|p|p] _; try easy.
    apply nothing_from. intros c H%every_clause_at. now destruct H. }
  unfold within, own. rewrite no_namesakes. destruct (declared_in x [s]); [|easy].
  destruct (length (clauses it)) as [|depth]; [easy|]. cbn [through_imports].
  rewrite !no_imports. now destruct depth.
Qed.

Lemma nothing_is_subsequent : forall p q, is_used it (After p) q = false.
Proof.
  induction q as [|i q IH]; cbn [is_used]; rewrite ?IH, orb_false_r; apply not_true_is_false;
    intros (c & H%every_clause_at & used)%existsb_exists; now destruct H.
Qed.

Lemma nothing_is_left : forall t p, left_by it t p = [].
Proof.
  fix IH 1. intros [c ts| | | | |] p; cbn [left_by]; rewrite nothing_is_subsequent;
    destruct (is_used _ _ _); try reflexivity.
  destruct (opens _ _ _); [reflexivity|]. rewrite app_nil_r. generalize 0.
  induction ts as [|t ts rest]; intros i; cbn; [reflexivity|]. rewrite IH. apply rest.
Qed.

Lemma lookup_outwards : forall x i q,
  lookup x (i :: q) = declared_in x [Around (i :: q)] or_else declared_in x [Inside q]
                      or_else lookup x q.
Proof.
  intros x i q. unfold Model.lookup. cbn [scopes_around].
  replace (each_part _ _ _ _) with (@nil scope).
  - cbn [rev app outwards]. now rewrite !nothing_is_imported.
  - generalize 0. induction (firstn _ _); intros j; cbn; [easy|].
    rewrite nothing_is_left. cbn. auto.
Qed.

(* The step down to a position brings the declaration d of the name x, with the type t, in sight. *)
Inductive binds : position -> site -> term -> term -> Prop :=
| binds_parameter : forall i q x t, takes (term_at q) x t -> binds (i :: q) (1, 0 :: q) x t
| binds_let : forall q x t value body,
    term_at q = Let [x; t; value; body] -> binds (3 :: q) (2, q) x t.

Lemma holder_of_parameter : forall q x t,
  takes (term_at q) x t -> holder it ns_Variable (0 :: q) = Inside q.
Proof. intros q x t H. cbn [holder]. unfold opens, clauses_at. now destruct H. Qed.

Lemma declared_is_bound : forall x i q s d,
  s = Around (i :: q) \/ s = Inside q -> In d (declared_in x [s]) ->
  exists y t, binds (i :: q) d y t /\ same x y = true.
Proof.
  intros x i q s d scope (c & [p H]%every_clause & found)%in_flat_map.
  inversion H as [| |y t E|y t value body E]; subst c; try easy; symmetry in E;
    cbn [namespace_beq andb spelling Model.term_at homes snd existsb] in found;
    rewrite E, orb_false_r in found; cbn [parts nth] in found;
    destruct (same x y) eqn:named; try easy;
    destruct (among _ _) eqn:home; try easy; apply among_one in home;
    destruct found as [<- | []]; exists y, t; (split; [|easy]).
  - destruct (parameter_is_taken _ _ _ E) as (r & -> & taken).
    rewrite (holder_of_parameter _ _ _ taken) in home.
    destruct scope as [-> | ->]; invert home. now constructor.
  - destruct scope as [-> | ->]; invert home. econstructor. eassumption.
Qed.

Lemma bound_is_defined : forall i q d y t,
  is_part q -> binds (i :: q) d y t ->
  exists x only_in,
    In (Defines d ns_Variable x true only_in) (clauses it) /\ spelling it x = y /\
    (homes it d ns_Variable only_in = [Around (i :: q)] \/
     homes it d ns_Variable only_in = [Inside q]).
Proof.
  intros i q d y t whole H. inversion H as [? ? ? ? taken | ? ? ? ? ? E]; subst.
  - pose proof (parameter_of _ _ _ taken) as E. exists (At (0 :: 0 :: q)), []. repeat split.
    + apply (clause_of_part (0 :: q)).
      * apply part_of_part; [easy|]. destruct taken; cbn; auto.
      * unfold clauses_at. rewrite E. now left.
    + change (nth 0 (parts (term_at (0 :: q))) any = y). now rewrite E.
    + right. unfold homes, snd. now rewrite (holder_of_parameter _ _ _ taken).
  - exists (At (0 :: q)), [Around (3 :: q)]. repeat split; auto.
    + apply (clause_of_part q); [easy|]. unfold clauses_at. rewrite E. now left.
    + cbn. now rewrite E.
Qed.

Lemma bound_is_declared : forall x i q d y t,
  is_part q -> binds (i :: q) d y t -> same x y = true ->
  In d (declared_in x [Around (i :: q)]) \/ In d (declared_in x [Inside q]).
Proof.
  intros x i q d y t whole H named.
  destruct (bound_is_defined _ _ _ _ _ whole H) as (name & only_in & defined & <- & [home | home]);
    [left | right]; apply in_flat_map; eexists; (split; [exact defined|]);
    cbn beta iota; rewrite named, home; cbn [namespace_beq andb existsb];
    rewrite (proj2 (among_one _ _) eq_refl); now left.
Qed.

Lemma honoured : forall c, In c (clauses it) -> is_honoured it c.
Proof. now apply Forall_forall. Qed.

Lemma bound_type : forall i q d y t,
  is_part q -> binds (i :: q) d y t -> declared_type it d = Some t.
Proof.
  intros i q d y t whole H.
  destruct (bound_is_defined _ _ _ _ _ whole H) as (name & only_in & [typed _]%honoured & _).
  inversion H as [? ? ? ? taken%parameter_of |]; subst; inversion typed; congruence.
Qed.

(* The innermost declaration wins. *)
Lemma innermost : forall x i q d,
  is_part q -> hd_error (lookup x (i :: q)) = Some d ->
  (exists y t, binds (i :: q) d y t /\ same x y = true) \/
  hd_error (lookup x q) = Some d /\ forall other y t, binds (i :: q) other y t -> same x y = false.
Proof.
  intros x i q d whole. rewrite lookup_outwards.
  pose proof (bound_is_declared x i q) as complete.
  pose proof (declared_is_bound x i q (Around (i :: q)) d) as around.
  pose proof (declared_is_bound x i q (Inside q) d) as inside.
  destruct (declared_in x [Around _]); [destruct (declared_in x [Inside q])|].
  - right. split; [easy|]. intros other y t bound. apply not_true_is_false. intros named.
    now destruct (complete other y t).
  - intros [= ->]. left. apply inside; cbn; auto.
  - intros [= ->]. left. apply around; cbn; auto.
Qed.

(* "definition of x" is about what the lookup of x finds. *)
Lemma variable_means : forall p x d,
  term_at p = Var [x] -> means it (0 :: p) = [d] -> hd_error (lookup x p) = Some d.
Proof.
  intros p x d E. unfold means. destruct (first_about it (0 :: p)) as [c|] eqn:first; [|easy].
  apply find_some in first as [listed about]. destruct (every_clause _ listed) as [q H].
  inversion H; subst c; try easy; apply same_position in about; invert about; try congruence.
  apply honoured in listed as (found & e & lookup_gives & R & [first _]).
  unfold Model.resolved. rewrite R. intros [= <-]. invert lookup_gives. congruence.
Qed.

(** * The types of values *)

Definition is_expression (p : position) : Prop := is_part p /\ well_sorted sort_Exp (term_at p).

(* An environment agrees with a position if each thunk in it has the type of the declaration that
   its name means there. A thunk has the type of its expression, where that stands. *)
Inductive agrees : position -> term -> Prop :=
| agreeing : forall p env,
    (forall x thunk d, read env x = Some thunk -> hd_error (lookup x p) = Some d ->
       exists t, declared_type it d = Some t /\ thunk_has_type thunk t) ->
    agrees p env
with thunk_has_type : term -> term -> Prop :=
| typed_thunk : forall p e env t,
    is_expression p -> term_at p = e -> has_type it p t -> agrees p env ->
    thunk_has_type (T [e; env]) t.

Inductive value_has_type : term -> term -> Prop :=
| typed_integer : forall n, value_has_type (I [Int n]) (IntType [])
| typed_closure : forall p x from body to env,
    is_expression p -> term_at p = Fun [Param [x; from]; body] ->
    has_type it (1 :: p) to -> agrees p env ->
    value_has_type (C [x; body; env]) (FunType [from; to]).

(* The run goes into a part with the same environment where the part has no new declaration, *)
Lemma agrees_within : forall i q env,
  is_expression q -> agrees q env -> (forall d y t, ~ binds (i :: q) d y t) -> agrees (i :: q) env.
Proof.
  intros i q env [whole _] H unbound. invert H. constructor. intros x thunk d found first.
  apply innermost in first as [(y & t & []%unbound & _) | [outer _]]; eauto.
Qed.

Lemma binds_once : forall p d e x y t u, binds p d x t -> binds p e y u -> d = e /\ x = y.
Proof.
  intros p d e x y t u one other. invert one; invert other;
    repeat match goal with H : takes _ _ _ |- _ => inversion H; clear H end; split; congruence.
Qed.

(* and with one more thunk where it has. *)
Lemma agrees_extended : forall i q d name t thunk env env',
  is_expression q -> agrees q env -> binds (i :: q) d (Str name) t -> thunk_has_type thunk t ->
  extend (Str name) thunk env = Some env' -> agrees (i :: q) env'.
Proof.
  intros i q d name t thunk env env' [whole _] H bound typed extended. invert H.
  constructor. intros x found e value first. rewrite (read_extended _ _ _ _ _ extended) in value.
  apply innermost in first as [(y & u & also & named) | [outer unnamed]]; [| |easy].
  - destruct (binds_once _ _ _ _ _ _ _ bound also) as [<- <-]. rewrite named in value.
    invert value. eauto using bound_type.
  - rewrite (unnamed _ _ _ bound) in value. eauto.
Qed.

Lemma subexpression : forall i p c ts,
  is_expression p -> term_at p = Node c ts -> i < length ts ->
  well_sorted sort_Exp (nth i ts any) -> is_expression (i :: p).
Proof.
  intros i p c ts [whole _] E exists_i part. split.
  - apply part_of_part; [easy|]. now rewrite E.
  - cbn. now rewrite E.
Qed.

(** * Preservation *)

(* Given E : term_at p = ..., keeps of H : has_type it p t just the rule for that term. *)
Ltac by_its_rule H E :=
  invert H;
  try match goal with
  | N : has_rule _ _ = false |- _ => unfold has_rule in N; rewrite E in N; discriminate N
  end;
  match goal with
  | F : Model.term_at _ _ = _ |- _ =>
      tryif constr_eq F E then fail else (rewrite E in F; invert F)
  end.

(* Settles what the induction asks about a part of the term in E. *)
Ltac about_parts :=
  match goal with
  | E : Model.term_at _ ?p = Node _ _ |- Model.term_at _ (_ :: ?p) = _ => cbn; now rewrite E
  | E : Model.term_at _ ?p = Node _ _ |- is_expression (_ :: ?p) =>
      eapply subexpression; [| exact E | |]; cbn; auto
  | E : Model.term_at _ ?p = Node _ _ |- agrees (_ :: ?p) _ =>
      apply agrees_within; [assumption.. |]; intros ? ? ? bound;
      invert bound; try congruence;
      match goal with taken : takes _ _ _ |- _ => rewrite E in taken; inversion taken end
  | _ => eassumption
  end.

Lemma parameter_type : forall p x t u,
  takes (term_at p) x t -> has_type it (0 :: p) u -> u = t.
Proof. intros p x t u E%parameter_of typed. now by_its_rule typed E. Qed.

Lemma arithmetic_is_int : forall op a b v,
  op a b = Some v -> In op [addInt; subInt; mulInt; divInt] -> value_has_type (I [v]) (IntType []).
Proof.
  intros op a b v result known. enough (exists n, v = Int n) as [n ->] by constructor.
  destruct known as [<- | [<- | [<- | [<- | []]]]];
    unfold addInt, subInt, mulInt, divInt, on_ints, on_int in result;
    destruct (parseInt a) as [[]|]; try discriminate result;
    destruct (parseInt b) as [[]|]; try discriminate result;
    try (destruct (BinInt.Z.eqb _ _); [discriminate result|]); exact (integer_is_int _ _ result).
Qed.

Lemma evaluation_keeps_types : forall env e v,
  eval env e v ->
  forall p t, has_type it p t -> is_expression p -> term_at p = e -> agrees p env ->
  value_has_type v t.
Proof.
  induction 1; intros p ty typed expression E agreed;
    pose proof (proj2 expression) as its_sort; rewrite E in its_sort; by_its_rule typed E; sorts.

  (* Arithmetic gives an integer, if it gives anything. *)
  all: try match goal with H : ?op _ _ = Some _ |- value_has_type (Node I _) _ =>
         apply (arithmetic_is_int op _ _ _ H); cbn [In]; auto 5
       end.

  - (* A variable: its thunk has the type of its declaration. *)
    invert agreed.
    match goal with
    | H : definition_type _ _ _ |- _ => inversion H as [d ? declared M | d ? declared M]
    end;
      symmetry in M; apply (variable_means _ _ _ E) in M;
      match goal with H : forall x thunk d, _ |- _ => edestruct H as (u & ? & thunk); eauto end;
      [|congruence].
    assert (u = ty) as -> by congruence. invert thunk. eauto.

  - (* A function: the closure keeps an environment that agrees with where it stands. *)
    erewrite (parameter_type p _ _ from); [| rewrite E; constructor | assumption].
    econstructor; eassumption.

  - (* An application: the body runs where it stands, in the closure's environment. With dynamic
       scope it would run in the caller's, which need not agree with that place. *)
    assert (closure : value_has_type (C [x; body; home]) (FunType [from; ty]))
      by (apply (IHeval1 (0 :: p)); about_parts).
    inversion closure as [|q ? ? ? ? ? its_place F]; subst.
    pose proof (proj2 its_place) as its_sort. rewrite F in its_sort. sorts.
    apply (IHeval2 (1 :: q)); try about_parts.
    eapply agrees_extended; [.. | eassumption]; try assumption.
    + constructor. rewrite F. constructor.
    + apply (typed_thunk (1 :: p)); about_parts.

  - (* "fix": its name stands for the whole of it, which has the declared type. *)
    assert (taken : takes (term_at p) (Str text) t) by (rewrite E; constructor).
    pose proof (parameter_type _ _ _ ty taken ltac:(assumption)) as <-.
    apply (IHeval (1 :: p)); try about_parts.
    eapply agrees_extended; [.. | eassumption]; try assumption.
    + constructor. exact taken.
    + apply (typed_thunk p); try assumption. eapply type_Fix; eauto.

  - (* "let": only the body sees the name. *)
    apply (IHeval (3 :: p)); try about_parts.
    eapply agrees_extended; [.. | eassumption]; try assumption.
    + eapply binds_let. exact E.
    + apply (typed_thunk (2 :: p)); about_parts.

  - (* A number. *)
    apply numeral_is_int in H as [n ->]; [constructor | assumption].

  - (* "ifz", either way. *)
    apply (IHeval2 (1 :: p)); about_parts.
  - apply (IHeval2 (2 :: p)); about_parts.
Qed.

End Program.

(* "is_resolved" says that the program is closed: every variable has a declaration. *)
Theorem preservation : forall it t v,
  is_program (program it) -> is_resolved it ->
  has_type it [] t -> runs_to (program it) v ->
  value_has_type it v t.
Proof.
  intros it t v sorted resolved typed runs.
  apply (evaluation_keeps_types it sorted resolved _ _ _ runs [] t typed).
  - split; [apply incl_refl | exact sorted].
  - reflexivity.
  - constructor. discriminate.
Qed.

(* What that comes to for the type int, in the model's own terms alone. *)
Corollary int_programs_give_integers : forall it v,
  is_program (program it) -> is_resolved it ->
  has_type it [] (IntType []) -> runs_to (program it) v ->
  exists n, v = I [Int n].
Proof.
  intros it v sorted resolved typed runs.
  pose proof (preservation it _ v sorted resolved typed runs) as H. invert H. eauto.
Qed.

Print Assumptions preservation.
Print Assumptions int_programs_give_integers.
