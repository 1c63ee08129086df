(** * Periodic functions that are given cell by cell

    Pieces whose derivatives agree at the nodes can be glued into one periodic function, and a
    piecewise polynomial with [k] continuous derivatives lies in [sobolev (S k)]. So the
    paper's spaces V_h (Section 2.1) lie in the class of functions that stands for H^s. *)

From SL Require Export Piecewise Polynomials.

(** ** Two functions that meet at a point *)

(** Near [x], [p] is [l] on the left and [r] on the right. At [x] it is both. *)
Definition joins (l r : R -> R) (x : R) (p : R -> R) :=
  locally x (fun y => (y <= x -> p y = l y) /\ (x <= y -> p y = r y)).

Section Joint.
  Variables (l r : R -> R) (x : R) (p : R -> R).
  Hypothesis joint : joins l r x p.

  Lemma joint_values : p x = l x /\ p x = r x.
  Proof. destruct (locally_singleton _ _ joint). auto with real. Qed.

  Lemma joint_is_extension : locally x (fun y => extension_cont l r x y = p y).
  Proof.
    generalize joint. unfold joins. apply filter_imp. intros y [below above]. symmetry.
    unfold extension_cont. destruct (Rle_dec y x); [apply below | apply above]; lra.
  Qed.

  Lemma joint_is_continuous : continuous l x -> continuous r x -> continuous p x.
  Proof.
    intros l_continuous r_continuous. apply (continuous_ext_loc _ _ _ joint_is_extension).
    apply extension_cont_continuous; auto. destruct joint_values. congruence.
  Qed.

  Lemma joint_has_derivative d : is_derive l x d -> is_derive r x d -> is_derive p x d.
  Proof.
    intros l_slope r_slope. apply (is_derive_ext_loc _ _ _ _ joint_is_extension).
    apply extension_cont_is_derive; auto. destruct joint_values. congruence.
  Qed.

  Lemma joint_sides :
    at_left x (fun y => locally y (fun z => l z = p z)) /\
    at_right x (fun y => locally y (fun z => r z = p z)).
  Proof.
    split; [apply at_left_open | apply at_right_open].
    all: generalize joint; unfold joins, at_left, at_right, within; apply filter_imp.
    all: intros y [below above] side; symmetry; auto with real.
  Qed.
End Joint.

Lemma smooth_joints_give_piecewise_derivatives p k :
  (forall x, exists l r, smooth l /\ smooth r /\ joins l r x p) ->
  almost_everywhere (ex_derive_n p k) /\ piecewise_continuous (Derive_n p k).
Proof.
  intros joints. split; [apply ae_by_sides |]; intros x.
  all: destruct (joints x) as (l & r & l_smooth & r_smooth & [on_left on_right]%joint_sides).
  - split; [revert on_left | revert on_right]; apply filter_imp; intros y near;
      now apply (ex_derive_n_ext_loc _ _ _ _ near).
  - exists (Derive_n l k), (Derive_n r k). repeat split.
    + apply differentiable_continuous. exact (l_smooth (S k)).
    + revert on_left. apply filter_imp. intros y near. symmetry. now apply Derive_n_ext_loc.
    + apply differentiable_continuous. exact (r_smooth (S k)).
    + revert on_right. apply filter_imp. intros y near. symmetry. now apply Derive_n_ext_loc.
Qed.

(** ** Continuous derivatives *)

Lemma of_class_0 p : of_class 0 p <-> continuous_everywhere p.
Proof.
  split; [now intros [] |]. intros p_continuous. split; [| exact p_continuous].
  now intros j x ->%Nat.le_0_r.
Qed.

Lemma of_class_S k p : of_class (S k) p <-> differentiable p /\ of_class k (Derive p).
Proof.
  unfold of_class. rewrite Derive_n_succ. split.
  - intros [derivatives top]. split; [intros x; apply (derivatives 1%nat); lia |].
    split; [| exact top]. intros [| j] x j_small; [exact I |].
    simpl. rewrite <- Derive_n_succ. apply (derivatives (S (S j))). lia.
  - intros (first & derivatives & top). split; [| exact top].
    intros [| [| j]] x j_small; [exact I | apply first |].
    change (ex_derive (Derive_n p (S j)) x). rewrite Derive_n_succ. apply (derivatives (S j)). lia.
Qed.

Lemma sobolev_by_top_derivative k : forall p, periodic p -> of_class k p ->
  almost_everywhere (ex_derive_n p (S k)) -> piecewise_continuous (Derive_n p (S k)) ->
  sobolev (S k) p.
Proof.
  induction k as [| k IH]; intros p p_periodic p_class top_exists top_piecewise.
  - apply of_class_0 in p_class. repeat split; auto. now apply periodic_Derive.
  - apply of_class_S in p_class as [p_differentiable derivative_class].
    split; [assumption | split; [now apply differentiable_continuous |]].
    split; [now apply ae_always |]. apply IH; auto using periodic_Derive.
    + unfold ex_derive_n. now rewrite <- Derive_n_succ.
    + now rewrite <- Derive_n_succ.
Qed.

(** ** The periodic extension of a function on the unit interval *)

Definition wrapped (g : R -> R) (x : R) := g (x + IZR (1 - up x)).

Lemma wrapped_is_periodic g : periodic (wrapped g).
Proof.
  intros x. unfold wrapped. f_equal.
  rewrite <- (tech_up (x + 1) (up x + 1)), !minus_IZR, plus_IZR; [ring | |].
  all: rewrite plus_IZR; generalize (archimed x); lra.
Qed.

Lemma wrapped_in_period g x : 0 <= x < 1 -> wrapped g x = g x.
Proof. intros inside. unfold wrapped. rewrite <- (tech_up x 1) by lra. f_equal. simpl. ring. Qed.

Lemma wrapped_at_1 g : wrapped g 1 = g 0.
Proof. rewrite <- (Rplus_0_l 1), wrapped_is_periodic. apply wrapped_in_period. lra. Qed.

(** ** Cells *)

Definition on_cell (m : mesh) (i : nat) (p piece : R -> R) :=
  forall x, node m i <= x <= node m (S i) -> p x = piece x.

Definition piecewise_degree_below (n : nat) (m : mesh) (p : R -> R) :=
  forall i, (i < cells m)%nat -> exists piece, degree_below n piece /\ on_cell m i p piece.

Lemma Derive_n_inside_cell m i p piece k x :
  on_cell m i p piece -> node m i < x < node m (S i) -> Derive_n p k x = Derive_n piece k x.
Proof.
  intros agree [above below].
  apply Derive_n_ext_loc, (locally_interval _ x (node m i) (node m (S i))); auto.
  simpl. intros y ? ?. apply agree. lra.
Qed.

Lemma piecewise_degree_combination n m a p q :
  piecewise_degree_below n m p -> piecewise_degree_below n m q ->
  piecewise_degree_below n m (fun x => a * p x + q x).
Proof.
  intros p_pieces q_pieces i is_cell.
  destruct (p_pieces i is_cell) as (P & P_degree & p_is_P).
  destruct (q_pieces i is_cell) as (Q & Q_degree & q_is_Q).
  exists (fun x => a * P x + Q x). split; [now apply degree_below_combination |].
  intros x inside. now rewrite p_is_P, q_is_Q.
Qed.

Section Mesh.
  Context {h : R} {m : mesh}.
  Hypothesis mesh_size : of_size h m.

  Lemma first_node : node m 0 = 0.
  Proof. apply mesh_size. Qed.

  Lemma last_node : node m (cells m) = 1.
  Proof. apply mesh_size. Qed.

  Lemma cell_width i : (i < cells m)%nat -> 0 < node m (S i) - node m i <= h.
  Proof. apply mesh_size. Qed.

  Lemma mesh_has_a_cell : (0 < cells m)%nat.
  Proof. generalize first_node last_node. destruct (cells m); [lra | lia]. Qed.

  Lemma mesh_size_is_positive : 0 < h.
  Proof. generalize (cell_width 0 mesh_has_a_cell). lra. Qed.

  Lemma nodes_rise i j : (i <= j)%nat -> (j <= cells m)%nat -> node m i <= node m j.
  Proof.
    induction 1 as [| j _ IH]; intros is_node; [lra |].
    generalize (cell_width j is_node) (IH ltac:(lia)). lra.
  Qed.

  Lemma node_in_period i : (i <= cells m)%nat -> 0 <= node m i <= 1.
  Proof. intros is_node. rewrite <- first_node, <- last_node. split; apply nodes_rise; lia. Qed.

  Lemma mesh_induction (P : R -> Prop) :
    P 0 -> (forall i, (i < cells m)%nat -> P (node m i) -> P (node m (S i))) -> P 1.
  Proof.
    rewrite <- first_node, <- last_node. intros start step.
    enough (forall i, (i <= cells m)%nat -> P (node m i)) by auto.
    induction i; auto with arith.
  Qed.

  Lemma cell_to_the_right x :
    exists i n, (i < cells m)%nat /\ node m i <= x + IZR n < node m (S i).
  Proof.
    set (n := (1 - up x)%Z).
    assert (inside : 0 <= x + IZR n < 1).
    { unfold n. rewrite minus_IZR. generalize (archimed x). lra. }
    generalize (proj2 inside). pattern 1. apply mesh_induction; [lra |].
    intros i is_cell earlier below. destruct (Rlt_le_dec (x + IZR n) (node m i)); eauto.
  Qed.

  Lemma cell_to_the_left x :
    exists i n, (i < cells m)%nat /\ node m i < x + IZR n <= node m (S i).
  Proof.
    set (n := up (- x)).
    assert (inside : 0 < x + IZR n <= 1) by (unfold n; generalize (archimed (- x)); lra).
    generalize (proj2 inside). pattern 1. apply mesh_induction; [lra |].
    intros i is_cell earlier below. destruct (Rle_lt_dec (x + IZR n) (node m i)); eauto.
  Qed.

  (** At every point of the line, a periodic function joins translates of two of its pieces. *)
  Lemma cells_around x : exists i j a b, (i < cells m)%nat /\ (j < cells m)%nat /\
    forall p l r, periodic p -> on_cell m i p l -> on_cell m j p r ->
      joins (fun y => l (y + a)) (fun y => r (y + b)) x p.
  Proof.
    destruct (cell_to_the_left x) as (i & a & i_cell & in_i).
    destruct (cell_to_the_right x) as (j & b & j_cell & in_j).
    exists i, j, (IZR a), (IZR b). repeat split; auto. intros p l r p_periodic p_is_l p_is_r.
    apply (locally_interval _ x (node m i - IZR a) (node m (S j) - IZR b)); simpl; try lra.
    intros y above below. split; intros side.
    - rewrite <- p_is_l, periodic_integer_shift; auto. lra.
    - rewrite <- p_is_r, periodic_integer_shift; auto. lra.
  Qed.

  (** ** Piecewise polynomials *)

  Lemma piecewise_polynomial_iff d p :
    piecewise_polynomial d m p <-> piecewise_degree_below (S d) m p.
  Proof.
    split; intros pieces i is_cell.
    - destruct (pieces i is_cell) as (c & agree). eexists. split; [| exact agree].
      apply power_sum_has_degree.
    - destruct (pieces i is_cell) as (P & P_degree & agree).
      exists (fun k => Derive_n P k 0 / INR (fact k)). intros x inside.
      rewrite agree by assumption. apply polynomial_is_taylor_sum; [assumption |].
      generalize (node_in_period i ltac:(lia)). lra.
  Qed.

  Lemma piecewise_polynomial_has_smooth_joints n p :
    periodic p -> piecewise_degree_below n m p ->
    forall x, exists l r, smooth l /\ smooth r /\ joins l r x p.
  Proof.
    intros p_periodic pieces x.
    destruct (cells_around x) as (i & j & a & b & i_cell & j_cell & joint).
    destruct (pieces i i_cell) as (l & l_smooth%polynomial_is_smooth & p_is_l).
    destruct (pieces j j_cell) as (r & r_smooth%polynomial_is_smooth & p_is_r).
    exists (fun y => l (y + a)), (fun y => r (y + b)).
    repeat split; [| | now apply joint]; intros k y; now apply ex_derive_n_comp_trans.
  Qed.

  (** The cells are closed, so neighbouring pieces agree at their common node. *)
  Lemma piecewise_polynomial_is_continuous n p :
    periodic p -> piecewise_degree_below n m p -> continuous_everywhere p.
  Proof.
    intros p_periodic pieces x.
    destruct (piecewise_polynomial_has_smooth_joints n p p_periodic pieces x)
      as (l & r & l_smooth & r_smooth & joint).
    apply (joint_is_continuous _ _ _ _ joint); now apply smooth_continuous.
  Qed.

  Theorem piecewise_polynomial_is_sobolev n k p :
    periodic p -> piecewise_degree_below n m p -> of_class k p -> sobolev (S k) p.
  Proof.
    intros p_periodic pieces p_class.
    pose proof (piecewise_polynomial_has_smooth_joints n p p_periodic pieces) as joints.
    apply sobolev_by_top_derivative; auto; now apply smooth_joints_give_piecewise_derivatives.
  Qed.

  (** ** Gluing *)

  (** The last of the first [n] cells that starts at or before [x]. *)
  Fixpoint cell_of (n : nat) (x : R) : nat :=
    match n with
    | O => O
    | S i => if Rle_dec (node m i) x then i else cell_of i x
    end.

  Lemma cell_of_finds_cell i x n :
    node m i <= x < node m (S i) -> (i < n <= cells m)%nat -> cell_of n x = i.
  Proof.
    intros inside. induction n as [| n IH]; intros range; [lia | simpl].
    destruct (Nat.eq_dec n i) as [-> | later].
    - now destruct (Rle_dec _ x).
    - pose proof (nodes_rise (S i) n ltac:(lia) ltac:(lia)).
      destruct (Rle_dec _ x); [lra | apply IH; lia].
  Qed.

  Definition glued (piece : nat -> R -> R) := wrapped (fun x => piece (cell_of (cells m) x) x).

  (** At both ends of its cell, each piece takes the value of one periodic function. *)
  Definition pieces_meet (piece : nat -> R -> R) := exists y, periodic y /\
    forall i, (i < cells m)%nat ->
      piece i (node m i) = y (node m i) /\ piece i (node m (S i)) = y (node m (S i)).

  Lemma glued_on_cell piece i :
    pieces_meet piece -> (i < cells m)%nat -> on_cell m i (glued piece) (piece i).
  Proof.
    intros (y & y_periodic & ends).
    assert (half_open : forall j x, (j < cells m)%nat -> node m j <= x < node m (S j) ->
              glued piece x = piece j x).
    { intros j x is_cell inside. unfold glued.
      pose proof (node_in_period j ltac:(lia)). pose proof (node_in_period (S j) is_cell).
      rewrite wrapped_in_period, (cell_of_finds_cell j); auto; lra. }
    assert (at_node : forall j, (j < cells m)%nat -> glued piece (node m j) = y (node m j)).
    { intros j is_cell. pose proof (cell_width j is_cell).
      rewrite (half_open j) by (assumption || lra). now apply ends. }
    intros is_cell x [above [below | ->]]; [auto |].
    rewrite (proj2 (ends i is_cell)).
    destruct (Nat.eq_dec (S i) (cells m)) as [-> | not_last]; [| apply at_node; lia].
    replace (node m (cells m)) with (node m 0 + 1) by (rewrite first_node, last_node; ring).
    rewrite y_periodic, <- at_node by exact mesh_has_a_cell. apply wrapped_is_periodic.
  Qed.

  Lemma glued_has_derivative piece x :
    (forall i, (i < cells m)%nat -> differentiable (piece i)) ->
    pieces_meet piece -> pieces_meet (fun i => Derive (piece i)) ->
    is_derive (glued piece) x (glued (fun i => Derive (piece i)) x).
  Proof.
    intros pieces_differentiable values_meet slopes_meet.
    destruct (cells_around x) as (i & j & a & b & i_cell & j_cell & joint).
    assert (glued_joins : forall P, pieces_meet P ->
              joins (fun y => P i (y + a)) (fun y => P j (y + b)) x (glued P)).
    { intros P meet. apply joint; [apply wrapped_is_periodic | |]; now apply glued_on_cell. }
    destruct (joint_values _ _ _ _ (glued_joins _ slopes_meet)) as [left_slope right_slope].
    apply (joint_has_derivative _ _ _ _ (glued_joins _ values_meet));
      [rewrite left_slope | rewrite right_slope].
    all: apply (is_derive_n_comp_trans _ 1), Derive_correct; now apply pieces_differentiable.
  Qed.

  Theorem polynomial_pieces_glue n k : forall piece,
    (forall i, (i < cells m)%nat -> degree_below n (piece i)) ->
    (forall j, (j <= k)%nat -> pieces_meet (fun i => Derive_n (piece i) j)) ->
    of_class k (glued piece) /\
    forall j, (j <= k)%nat -> Derive_n (glued piece) j = glued (fun i => Derive_n (piece i) j).
  Proof.
    induction k as [| k IH]; intros piece degrees meet.
    - split; [| now intros j ->%Nat.le_0_r].
      apply of_class_0, (piecewise_polynomial_is_continuous n); [apply wrapped_is_periodic |].
      intros i is_cell. exists (piece i). split; [auto |].
      now apply glued_on_cell; [apply (meet 0%nat) |].
    - set (slope i := Derive (piece i)).
      assert (derivative : forall x, is_derive (glued piece) x (glued slope x)).
      { intros x. apply glued_has_derivative; [| apply (meet 0%nat); lia | apply (meet 1%nat); lia].
        intros i is_cell. now apply smooth_differentiable, (polynomial_is_smooth n), degrees. }
      assert (Derive_glued : Derive (glued piece) = glued slope).
      { extensionality x. now apply is_derive_unique. }
      assert (shift : forall j,
                (fun i => Derive_n (slope i) j) = (fun i => Derive_n (piece i) (S j))).
      { intros j. extensionality i. now rewrite Derive_n_succ. }
      destruct (IH slope) as [derivative_class higher].
      { intros i is_cell. exact (proj2 (degree_below_S n _ (degrees i is_cell))). }
      { intros j j_small. rewrite shift. apply meet. lia. }
      split.
      + apply of_class_S. rewrite Derive_glued. split; [| assumption].
        intros x. eexists. apply derivative.
      + intros [| j] j_small; [reflexivity |].
        rewrite Derive_n_succ, Derive_glued, higher, shift; [reflexivity | lia].
  Qed.
End Mesh.

Arguments glued : clear implicits.
Arguments pieces_meet : clear implicits.
