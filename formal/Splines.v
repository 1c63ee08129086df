(** * The periodic spline interpolant exists

    The paper assumes this (Section 2.1). It holds on every mesh. Integrating a tent function
    gives a spline whose inner product with any [e], in the seminorm of order [s], is
    [e (node i) - e 0] up to sign. Gram-Schmidt projection onto these splines, one node at a
    time, then matches the values at the nodes. *)

From SL Require Export Orthogonality.

(** ** The periodic primitive *)

(** The mean of [p] is removed, so that the primitive is periodic. *)
Definition periodic_primitive (p : R -> R) (x : R) : R := RInt p 0 x - RInt p 0 1 * x.

Lemma periodic_primitive_has_derivative p x : continuous_everywhere p ->
  is_derive (periodic_primitive p) x (p x - RInt p 0 1).
Proof.
  intros p_continuous. apply derive_difference.
  - apply primitive_derivative; auto using continuous_piecewise.
  - generalize (RInt p 0 1 : R). intros mean. auto_derive; [easy | ring].
Qed.

Lemma periodic_primitive_is_periodic p :
  piecewise_continuous p -> periodic p -> periodic (periodic_primitive p).
Proof.
  intros p_piecewise p_periodic x. unfold periodic_primitive.
  rewrite (integral_split p 0 x (x + 1)), integral_over_any_period by assumption. lra.
Qed.

Lemma periodic_primitive_raises_degree n m p : continuous_everywhere p ->
  piecewise_degree_below n m p -> (0 < n)%nat ->
  piecewise_degree_below (S n) m (periodic_primitive p).
Proof.
  intros p_continuous pieces n_positive i is_cell.
  destruct (pieces i is_cell) as (P & P_degree & p_is_P).
  pose proof (smooth_continuous P (polynomial_is_smooth n P P_degree)) as P_continuous.
  set (a := node m i). set (start := RInt p 0 a : R). set (mean := RInt p 0 1 : R).
  exists (fun x => RInt P a x + (start - mean * x)). split.
  - apply (degree_below_antiderivative n _ (fun x => 1 * P x + - mean)).
    + intros x. rewrite Rmult_1_l. apply derive_sum; [| auto_derive; [easy | ring]].
      apply primitive_derivative; auto using continuous_piecewise.
    + apply degree_below_combination; [assumption |].
      apply (degree_below_le 1); [assumption | apply degree_below_const].
  - intros x inside. unfold periodic_primitive.
    rewrite (integral_split p 0 a x), (RInt_ext p P a x); auto using continuous_piecewise.
    + unfold start, mean. lra.
    + unfold a. rewrite Rmin_left, Rmax_right by lra. intros y between. apply p_is_P. lra.
Qed.

(** ** The tent function *)

(** Its slope is [1 - t] up to [t], and [- t] after. *)
Definition tent (t : R) := wrapped (fun x => Rmin x t - t * x).

Lemma tent_in_period t x : 0 <= t <= 1 -> 0 <= x <= 1 -> tent t x = Rmin x t - t * x.
Proof.
  intros t_inside [x_nonnegative [below | ->]]; unfold tent.
  - now apply (wrapped_in_period (fun x => Rmin x t - t * x)).
  - rewrite wrapped_at_1, Rmin_left, Rmin_right by lra. ring.
Qed.

Lemma integral_against_constant_slope e l slope offset a b : piecewise_C1 e -> a <= b ->
  (forall x, a < x < b -> l x = slope * x + offset) ->
  RInt (fun x => Derive e x * Derive l x) a b = slope * (e b - e a) :> R.
Proof.
  intros (e_continuous & e_slope & e_piecewise) ordered linear.
  rewrite <- (fundamental_theorem e (Derive e)), <- integral_scale by assumption.
  apply RInt_ext. rewrite Rmin_left, Rmax_right by assumption. intros x [above below].
  rewrite Rmult_comm. f_equal.
  apply is_derive_unique, (is_derive_ext_loc (fun y => slope * y + offset)).
  - apply (locally_interval _ x a b); auto. intros y ? ?. symmetry. now apply linear.
  - auto_derive; [easy | ring].
Qed.

Lemma tent_represents_increment t e : 0 <= t <= 1 -> sobolev 1 (tent t) -> sobolev 1 e ->
  inner (Derive e) (Derive (tent t)) = e t - e 0.
Proof.
  intros t_inside tent_class e_class. pose proof (sobolev_is_piecewise_C1 0 e e_class) as e_C1.
  unfold inner. rewrite (integral_split _ 0 t 1)
    by (apply piecewise_product; [apply e_class | apply tent_class]).
  rewrite (integral_against_constant_slope e _ (1 - t) 0 0 t),
    (integral_against_constant_slope e _ (- t) t t 1); try easy.
  - rewrite (periodic_at_1 e) by apply e_class. ring.
  - intros x inside. rewrite tent_in_period, Rmin_right by lra. ring.
  - intros x inside. rewrite tent_in_period, Rmin_left by lra. ring.
Qed.

Section Mesh.
  Context {h : R} {m : mesh}.
  Hypothesis mesh_size : of_size h m.

  (** ** Splines of any degree *)

  Definition is_spline (degree : nat) (p : R -> R) :=
    sobolev degree p /\ piecewise_degree_below (S degree) m p.

  Lemma constant_is_spline d c : is_spline d (fun _ => c).
  Proof.
    split.
    - apply sobolev_smooth; [easy | intros k x; apply ex_derive_n_const].
    - intros i _. exists (fun _ => c). split; [apply degree_below_const | easy].
  Qed.

  Lemma spline_combination d a p q :
    is_spline d p -> is_spline d q -> is_spline d (fun x => a * p x + q x).
  Proof.
    intros [] []. split; [now apply sobolev_linear | now apply piecewise_degree_combination].
  Qed.

  Lemma tent_is_spline j : (j <= cells m)%nat -> is_spline 1 (tent (node m j)).
  Proof.
    intros is_node. pose proof (node_in_period mesh_size j is_node) as t_inside.
    assert (pieces : piecewise_degree_below 2 m (tent (node m j))).
    { apply (piecewise_polynomial_iff mesh_size). intros i is_cell.
      pose proof (node_in_period mesh_size i ltac:(lia)).
      pose proof (node_in_period mesh_size (S i) is_cell).
      destruct (le_lt_dec j i) as [after | before].
      - pose proof (nodes_rise mesh_size j i after ltac:(lia)).
        exists (fun k => match k with O => node m j | _ => - node m j end).
        intros x inside. rewrite tent_in_period, Rmin_right by lra. simpl. ring.
      - pose proof (nodes_rise mesh_size (S i) j before is_node).
        exists (fun k => match k with O => 0 | _ => 1 - node m j end).
        intros x inside. rewrite tent_in_period, Rmin_left by lra. simpl. ring. }
    assert (tent_periodic : periodic (tent (node m j))) by apply wrapped_is_periodic.
    split; [| assumption]. apply (piecewise_polynomial_is_sobolev mesh_size 2); auto.
    now apply of_class_0, (piecewise_polynomial_is_continuous mesh_size 2).
  Qed.

  Lemma spline_has_primitive d p : is_spline (S d) p ->
    exists q, is_spline (S (S d)) q /\ Derive (Derive q) = Derive p.
  Proof.
    intros [p_class pieces]. pose proof p_class as (p_periodic & p_continuous & _).
    pose proof (fun x => periodic_primitive_has_derivative p x p_continuous) as derivative.
    assert (Derive_primitive : Derive (periodic_primitive p) = fun x => 1 * p x + - RInt p 0 1).
    { extensionality x. rewrite (is_derive_unique _ _ _ (derivative x)). lra. }
    assert (primitive_differentiable : differentiable (periodic_primitive p)).
    { intros x. eexists. apply derivative. }
    exists (periodic_primitive p). split; [split |].
    - split; [apply periodic_primitive_is_periodic; auto using continuous_piecewise |].
      split; [now apply differentiable_continuous |]. split; [now apply ae_always |].
      rewrite Derive_primitive. apply sobolev_linear; [assumption | apply constant_is_spline].
    - apply periodic_primitive_raises_degree; auto with arith.
    - rewrite Derive_primitive. extensionality x. unfold Derive.
      f_equal. apply Lim_ext. intros step. f_equal. lra.
  Qed.

  Lemma integrated_tent_exists j d : (j <= cells m)%nat ->
    exists b, is_spline (S d) b /\ Derive_n b (S d) = Derive (tent (node m j)).
  Proof.
    intros is_node. induction d as [| d (p & p_spline & top)].
    - exists (tent (node m j)). split; [now apply tent_is_spline | reflexivity].
    - destruct (spline_has_primitive d p p_spline) as (q & q_spline & second).
      exists q. split; [assumption |]. now rewrite <- top, !Derive_n_succ, second.
  Qed.

  (** ** Interpolation by splines of degree [2s - 1] *)

  Variable r : nat.
  Let s := (r + 1)%nat.
  Let degree := (r + s)%nat.

  Let rise (i : nat) (e : R -> R) := e (node m i) - e 0.

  Lemma spline_is_sobolev p : is_spline degree p -> sobolev s p.
  Proof. intros [p_class _]. apply (sobolev_le _ degree); [lia | assumption]. Qed.

  Lemma spline_represents_rise i : (i <= cells m)%nat ->
    exists b, is_spline degree b /\ forall e, sobolev s e -> pairing s e b = (-1) ^ r * rise i e.
  Proof.
    intros is_node. destruct (integrated_tent_exists i (r + r) is_node) as (b & b_spline & top).
    replace (S (r + r)) with degree in * by lia.
    exists b. split; [assumption |]. intros e e_class.
    unfold s. rewrite pairing_by_parts by (assumption || apply b_spline).
    fold s degree. rewrite top. f_equal. apply tent_represents_increment.
    - now apply (node_in_period mesh_size).
    - now apply tent_is_spline.
    - apply (sobolev_le _ s); [lia | assumption].
  Qed.

  (** [p] is the orthogonal projection of [v] on the splines that represent the first [n] rises. *)
  Definition is_partial_interpolant (n : nat) (v p : R -> R) :=
    is_spline degree p /\
    (forall i, (i < n)%nat -> rise i p = rise i v) /\
    forall e, sobolev s e -> (forall i, (i < n)%nat -> rise i e = 0) -> pairing s e p = 0.

  (** If [c] has seminorm 0 then any [t] will do, by Cauchy-Schwarz. *)
  Lemma projection_coefficient_exists e c : sobolev s e -> sobolev s c ->
    exists t, t * pairing s c c = pairing s e c.
  Proof.
    intros e_class c_class. destruct (Req_dec (pairing s c c) 0) as [null | not_null].
    - exists 0. rewrite <- seminorm_squared_is_pairing in null by assumption.
      pose proof (pairing_le_seminorms s e c e_class c_class) as bound.
      replace (seminorm s c) with 0 in bound by nra. apply Rabs_le_between in bound. lra.
    - exists (pairing s e c / pairing s c c). now field.
  Qed.

  Lemma gram_schmidt_step n : (n <= cells m)%nat ->
    (forall v, sobolev s v -> exists p, is_partial_interpolant n v p) ->
    forall v, sobolev s v -> exists p, is_partial_interpolant (S n) v p.
  Proof.
    intros is_node project v v_class.
    destruct (spline_represents_rise n is_node) as (b & b_spline & b_represents).
    destruct (project v v_class) as (p & p_spline & p_matches & p_orthogonal).
    destruct (project b (spline_is_sobolev b b_spline))
      as (q & q_spline & q_matches & q_orthogonal).
    set (c := fun x => -1 * q x + b x). set (error := fun x => -1 * p x + v x).
    assert (c_spline : is_spline degree c) by now apply spline_combination.
    assert (c_class : sobolev s c) by now apply spline_is_sobolev.
    assert (error_class : sobolev s error).
    { apply sobolev_linear; auto using spline_is_sobolev. }
    assert (c_flat : forall i, (i < n)%nat -> rise i c = 0).
    { intros i earlier. generalize (q_matches i earlier). unfold rise, c. lra. }
    assert (error_flat : forall i, (i < n)%nat -> rise i error = 0).
    { intros i earlier. generalize (p_matches i earlier). unfold rise, error. lra. }
    assert (c_represents : forall e, sobolev s e -> (forall i, (i < n)%nat -> rise i e = 0) ->
              pairing s e c = (-1) ^ r * rise n e).
    { intros e e_class e_flat. unfold c.
      rewrite pairing_is_linear, q_orthogonal, b_represents; auto using spline_is_sobolev. ring. }
    destruct (projection_coefficient_exists error c error_class c_class) as (t & coefficient).
    assert (new_rise : t * rise n c = rise n error).
    { rewrite !c_represents in coefficient by assumption.
      apply Rmult_eq_reg_l with ((-1) ^ r); [lra | apply pow_nonzero; lra]. }
    exists (fun x => t * c x + p x). split; [now apply spline_combination | split].
    - intros i i_small. destruct (Nat.eq_dec i n) as [-> | earlier].
      + revert new_rise. unfold rise, error. lra.
      + generalize (c_flat i ltac:(lia)) (p_matches i ltac:(lia)). unfold rise. nra.
    - intros e e_class e_flat.
      rewrite pairing_is_linear, c_represents, p_orthogonal, e_flat; auto using spline_is_sobolev.
      ring.
  Qed.

  Lemma partial_interpolant_exists n : (n <= cells m)%nat ->
    forall v, sobolev s v -> exists p, is_partial_interpolant n v p.
  Proof.
    induction n as [| n IH]; intros is_node; [| apply gram_schmidt_step; [| apply IH]; lia].
    intros v _. exists (fun _ => 0). split; [apply constant_is_spline | split; [easy |]].
    intros e _ _. unfold pairing, inner.
    rewrite (integral_ext _ (fun _ => 0)), integral_constant; [ring |].
    intros x. replace s with (S r) by lia. rewrite Derive_n_const. ring.
  Qed.

  Theorem spline_through_values_exists v : sobolev s v ->
    exists p, is_spline degree p /\ forall i, (i < cells m)%nat -> p (node m i) = v (node m i).
  Proof.
    intros v_class.
    destruct (partial_interpolant_exists (cells m) (le_n _) v v_class)
      as (p & p_spline & rises & _).
    exists (fun x => 1 * p x + (v 0 - p 0)). split.
    - apply spline_combination; [assumption | apply constant_is_spline].
    - intros i is_node. generalize (rises i is_node). unfold rise. lra.
  Qed.
End Mesh.
