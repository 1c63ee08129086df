(** * Piecewise continuous functions

    Hermite interpolants have a derivative of order [s] that jumps at the nodes, so identities
    between such derivatives hold only almost everywhere. This file gives the rules for that, and
    a principle of induction: what holds on each piece, and can be glued, holds on every
    interval. *)

From Coq Require Import Classical.
From SL Require Export Calculus.

(** ** Almost everywhere *)

#[export] Instance almost_everywhere_filter : Filter almost_everywhere.
Proof.
  split.
  - intro x. apply filter_true.
  - intros P Q HP HQ x. now apply filter_and.
  - intros P Q implies HP x. now apply (filter_imp P).
Qed.

Lemma ae_always (P : R -> Prop) : (forall x, P x) -> almost_everywhere P.
Proof. apply filter_forall. Qed.

Lemma ae_imp (P Q : R -> Prop) :
  almost_everywhere P -> (forall x, P x -> Q x) -> almost_everywhere Q.
Proof. intros HP implies. now apply (filter_imp P). Qed.

Lemma ae_imp2 (P Q S : R -> Prop) :
  almost_everywhere P -> almost_everywhere Q -> (forall x, P x -> Q x -> S x) ->
  almost_everywhere S.
Proof. intros HP HQ implies. apply (ae_imp _ _ (filter_and P Q HP HQ)). intros x []. auto. Qed.

Lemma ae_by_sides (P : R -> Prop) :
  almost_everywhere P <-> forall x, at_left x P /\ at_right x P.
Proof.
  unfold almost_everywhere, locally', at_left, at_right, within. split; intros HP x.
  - split; generalize (HP x); apply filter_imp; intros y Hy side; apply Hy; lra.
  - destruct (HP x) as [left right]. generalize (filter_and _ _ left right).
    apply filter_imp. intros y [below above] apart.
    destruct (Rdichotomy _ _ apart); auto.
Qed.

(** A one-sided neighbourhood is an open interval. *)
Lemma at_left_interval x (P : R -> Prop) :
  at_left x P -> at_left x (fun a => forall y, a <= y < x -> locally y P).
Proof.
  intros (d & positive & near)%locally_by_radius.
  apply locally_by_radius. exists d. split; [exact positive|].
  intros a Ha _ y Hy. apply (locally_interval _ y (x - d) x); simpl; try lra.
  intros z Hz1 Hz2. apply near; lra.
Qed.

Lemma at_right_interval x (P : R -> Prop) :
  at_right x P -> at_right x (fun b => forall y, x < y <= b -> locally y P).
Proof.
  intros (d & positive & near)%locally_by_radius.
  apply locally_by_radius. exists d. split; [exact positive|].
  intros b Hb _ y Hy. apply (locally_interval _ y x (x + d)); simpl; try lra.
  intros z Hz1 Hz2. apply near; lra.
Qed.

Lemma at_left_open x (P : R -> Prop) : at_left x P -> at_left x (fun y => locally y P).
Proof.
  intros HP%at_left_interval. revert HP. unfold at_left, within.
  apply filter_imp. intros y Hy below. apply Hy; lra.
Qed.

Lemma at_right_open x (P : R -> Prop) : at_right x P -> at_right x (fun y => locally y P).
Proof.
  intros HP%at_right_interval. revert HP. unfold at_right, within.
  apply filter_imp. intros y Hy above. apply Hy; lra.
Qed.

Lemma ae_open (P : R -> Prop) : almost_everywhere P -> almost_everywhere (fun x => locally x P).
Proof.
  rewrite !ae_by_sides. intros HP x. split; [apply at_left_open | apply at_right_open]; apply HP.
Qed.

Definition ae_equal (v w : R -> R) := almost_everywhere (fun x => v x = w x).

Lemma ae_equal_Derive_n v w k : ae_equal v w -> ae_equal (Derive_n v k) (Derive_n w k).
Proof. intros equal%ae_open. apply (ae_imp _ _ equal). intro x. apply Derive_n_ext_loc. Qed.

(** ** Closure *)

Lemma continuous_piecewise v : continuous_everywhere v -> piecewise_continuous v.
Proof. intros Hv x. exists v, v. repeat split; auto; now apply filter_forall. Qed.

Lemma piecewise_combination (op : R -> R -> R) v w :
  (forall g h, continuous_everywhere g -> continuous_everywhere h ->
    continuous_everywhere (fun x => op (g x) (h x))) ->
  piecewise_continuous v -> piecewise_continuous w ->
  piecewise_continuous (fun x => op (v x) (w x)).
Proof.
  intros op_continuous Hv Hw x.
  destruct (Hv x) as (vl & vr & ? & v_left & ? & v_right).
  destruct (Hw x) as (wl & wr & ? & w_left & ? & w_right).
  exists (fun y => op (vl y) (wl y)), (fun y => op (vr y) (wr y)). repeat split; auto.
  - generalize (filter_and _ _ v_left w_left). apply filter_imp. now intros y [-> ->].
  - generalize (filter_and _ _ v_right w_right). apply filter_imp. now intros y [-> ->].
Qed.

Lemma piecewise_constant c : piecewise_continuous (fun _ => c).
Proof. apply continuous_piecewise, continuous_constant. Qed.

Lemma piecewise_sum v w :
  piecewise_continuous v -> piecewise_continuous w -> piecewise_continuous (fun x => v x + w x).
Proof. apply (piecewise_combination Rplus), continuous_sum. Qed.

Lemma piecewise_difference v w :
  piecewise_continuous v -> piecewise_continuous w -> piecewise_continuous (fun x => v x - w x).
Proof. apply (piecewise_combination Rminus), continuous_difference. Qed.

Lemma piecewise_product v w :
  piecewise_continuous v -> piecewise_continuous w -> piecewise_continuous (fun x => v x * w x).
Proof. apply (piecewise_combination Rmult), continuous_product. Qed.

Lemma piecewise_square v : piecewise_continuous v -> piecewise_continuous (fun x => v x ^ 2).
Proof. intros Hv. simpl. auto using piecewise_product, piecewise_constant. Qed.

Create HintDb piecewise.
#[export] Hint Resolve piecewise_constant piecewise_sum piecewise_difference piecewise_product
  piecewise_square : piecewise.

Lemma piecewise_ae_equal v w : ae_equal v w -> piecewise_continuous v -> piecewise_continuous w.
Proof.
  intros equal Hv x. destruct (proj1 (ae_by_sides _) equal x) as [equal_left equal_right].
  destruct (Hv x) as (vl & vr & ? & v_left & ? & v_right).
  exists vl, vr. repeat split; auto.
  - generalize (filter_and _ _ equal_left v_left). apply filter_imp. now intros y [<- <-].
  - generalize (filter_and _ _ equal_right v_right). apply filter_imp. now intros y [<- <-].
Qed.

Lemma piecewise_continuous_ae v : piecewise_continuous v -> almost_everywhere (continuous v).
Proof.
  intros Hv. apply ae_by_sides. intro x.
  assert (inherits : forall g y, continuous_everywhere g ->
    locally y (fun z => v z = g z) -> continuous v y).
  { intros g y Hg near. apply continuous_ext_loc with g; [|apply Hg].
    revert near. apply filter_imp. auto. }
  destruct (Hv x) as (vl & vr & ? & v_left%at_left_open & ? & v_right%at_right_open).
  split; [revert v_left | revert v_right]; apply filter_imp; intro y; now apply inherits.
Qed.

(** ** Composition with a rising function *)

Section Rising.
  Variable X : R -> R.
  Hypothesis X_continuous : continuous_everywhere X.
  Hypothesis X_rises : forall x y, x < y -> X x < X y.

  Lemma at_left_composition x P : at_left (X x) P -> at_left x (fun y => P (X y)).
  Proof.
    intros near%X_continuous. revert near. unfold filtermap, at_left, within.
    apply filter_imp. auto.
  Qed.

  Lemma at_right_composition x P : at_right (X x) P -> at_right x (fun y => P (X y)).
  Proof.
    intros near%X_continuous. revert near. unfold filtermap, at_right, within.
    apply filter_imp. auto.
  Qed.

  Lemma ae_composition P : almost_everywhere P -> almost_everywhere (fun x => P (X x)).
  Proof.
    rewrite !ae_by_sides. intros HP x.
    split; [apply at_left_composition | apply at_right_composition]; apply HP.
  Qed.

  Lemma piecewise_composition v : piecewise_continuous v -> piecewise_continuous (fun x => v (X x)).
  Proof.
    intros Hv x. destruct (Hv (X x)) as (vl & vr & ? & v_left & ? & v_right).
    exists (fun y => vl (X y)), (fun y => vr (X y)). repeat split.
    - now apply continuous_composition.
    - exact (at_left_composition _ _ v_left).
    - now apply continuous_composition.
    - exact (at_right_composition _ _ v_right).
  Qed.
End Rising.

(** ** Induction on intervals *)

Section Induction.
  Variable P : R -> R -> Prop.
  Hypothesis glue : forall a b c, P a b -> P b c -> P a c.

  (** The supremum of the points that can be reached from [a] can be reached, and passed. *)
  Lemma interval_induction :
    (forall x, at_left x (fun a => P a x) /\ at_right x (P x)) -> forall a b, a < b -> P a b.
  Proof.
    intros local a b Hab.
    assert (advance : forall x, x < b -> exists y, x < y <= b /\ P x y).
    { intros x Hx. destruct (local x) as [_ (d & positive & near)%locally_by_radius].
      exists (Rmin b (x + d / 2)).
      split; [|apply near]; apply Rmin_case_strong; lra. }
    set (reached := fun x => x <= b /\ P a x).
    destruct (advance a Hab) as (first & Hfirst & P_first).
    destruct (completeness reached) as (top & upper & least).
    { exists b. now intros x []. }
    { now exists first. }
    assert (top_le : top <= b) by (apply least; now intros x []).
    assert (P_top : P a top).
    { destruct (local top) as [(d & positive & near)%locally_by_radius _].
      apply NNPP. intro unreached. enough (top <= top - d) by lra.
      apply least. intros x Hx. apply Rnot_lt_le. intro close. apply unreached.
      destruct (upper x Hx) as [below | <-]; [|apply Hx].
      apply glue with x; [apply Hx | apply near; lra]. }
    destruct top_le as [below | <-]; [exfalso | exact P_top].
    destruct (advance top below) as (y & Hy & P_y).
    enough (y <= top) by lra. apply upper. split; [lra | now apply glue with top].
  Qed.

  (** On a piece, [v] is a continuous function [g], and [Q] holds without exception. *)
  Lemma piecewise_induction v (Q : R -> Prop) :
    piecewise_continuous v -> almost_everywhere Q ->
    (forall a b g, a < b -> continuous_everywhere g ->
      (forall x, a < x < b -> v x = g x /\ Q x) -> P a b) ->
    forall a b, a < b -> P a b.
  Proof.
    intros Hv HQ on_piece. apply interval_induction. intro x.
    destruct (proj1 (ae_by_sides _) HQ x) as [Q_left Q_right].
    destruct (Hv x) as (vl & vr & ? & v_left & ? & v_right). split.
    - generalize (at_left_interval _ _ (filter_and _ _ v_left Q_left)).
      unfold at_left, within. apply filter_imp. intros a near below.
      apply on_piece with vl; auto.
      intros y Hy. refine (locally_singleton _ _ (near below y _)). lra.
    - generalize (at_right_interval _ _ (filter_and _ _ v_right Q_right)).
      unfold at_right, within. apply filter_imp. intros b near above.
      apply on_piece with vr; auto.
      intros y Hy. refine (locally_singleton _ _ (near above y _)). lra.
  Qed.
End Induction.
