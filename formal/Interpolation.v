(** * Spline and Hermite interpolation are admissible

    For every [s >= 2] and on every mesh, both interpolants of degree [2s - 1] exist and are
    unique. Each is a linear projection with P1 to P3, where [q = 2s] and both constants are 1.
    The paper assumes the first (Section 2.1) and cites the second (Section 2.2). *)

From SL Require Export Poincare Splines.

(** ** Continuous derivatives, in the class *)

Lemma sobolev_is_of_class k : forall p, sobolev (S k) p -> of_class k p.
Proof.
  induction k as [| k IH]; intros p p_class; [apply of_class_0, p_class |].
  apply of_class_S. split; [now apply (sobolev_differentiable k) | now apply IH, sobolev_Derive].
Qed.

Lemma continuous_derivatives_are_linear k a x : forall v w, sobolev (S k) v -> sobolev (S k) w ->
  Derive_n (fun y => a * v y + w y) k x = a * Derive_n v k x + Derive_n w k x.
Proof.
  induction k as [| k IH]; intros v w v_class w_class; [reflexivity |].
  rewrite !Derive_n_succ, <- IH by now apply sobolev_Derive.
  apply sobolev_differentiable in v_class, w_class. apply Derive_n_ext. intros y.
  rewrite Derive_plus, Derive_scal; auto using ex_derive_scal.
Qed.

(** A finite number of choices needs no axiom. *)
Lemma choose_pieces (P : nat -> (R -> R) -> Prop) n :
  (forall i, (i < n)%nat -> exists p, P i p) ->
  exists piece, forall i, (i < n)%nat -> P i (piece i).
Proof.
  induction n as [| n IH]; intros each; [now exists (fun _ x => x) |].
  destruct IH as (piece & earlier); [auto |]. destruct (each n) as (p & last); [auto |].
  exists (fun i => if Nat.eq_dec i n then p else piece i). intros i i_small.
  destruct (Nat.eq_dec i n) as [-> | not_last]; [assumption | apply earlier; lia].
Qed.

Section Mesh.
  Context {h : R} {m : mesh} {s : nat}.
  Hypothesis s_large : (2 <= s)%nat.
  Hypothesis mesh_size : of_size h m.

  (** ** Existence *)

  Lemma hermite_interpolant_exists v : periodic v -> exists p, interpolates Hermite s m v p.
  Proof.
    intros v_periodic. set (jet x j := Derive_n v j x).
    destruct (choose_pieces (fun i p => degree_below (s + s) p /\
                has_jet s p (node m i) (jet (node m i)) /\
                has_jet s p (node m (S i)) (jet (node m (S i)))) (cells m))
      as (piece & solves_cell).
    { intros i is_cell. apply hermite_polynomial_exists.
      generalize (cell_width mesh_size i is_cell). lra. }
    assert (meet : forall j, (j <= s - 1)%nat -> pieces_meet m (fun i => Derive_n (piece i) j)).
    { intros j j_small. exists (Derive_n v j). split; [now apply periodic_Derive_n |].
      intros i is_cell. split; apply (solves_cell i is_cell); lia. }
    destruct (polynomial_pieces_glue mesh_size (s + s) (s - 1) piece) as [class derivatives];
      [apply solves_cell | exact meet |].
    exists (glued m piece). split; [apply wrapped_is_periodic | split; [exact class | split]].
    - apply (piecewise_polynomial_iff mesh_size). intros i is_cell. exists (piece i). split.
      + replace (S (2 * s - 1)) with (s + s)%nat by lia. now apply solves_cell.
      + apply (glued_on_cell mesh_size); [apply (meet 0%nat); lia | assumption].
    - simpl. intros i j is_cell j_small. pose proof (cell_width mesh_size i is_cell).
      rewrite derivatives, (glued_on_cell mesh_size _ i) by (auto; lra).
      apply (solves_cell i is_cell). lia.
  Qed.

  Lemma spline_interpolant_exists v : sobolev s v -> exists p, interpolates Spline s m v p.
  Proof.
    intros v_class.
    destruct (spline_through_values_exists mesh_size (s - 1) v) as (p & p_spline & values).
    { apply (sobolev_le _ s); [lia | assumption]. }
    replace (s - 1 + (s - 1 + 1))%nat with (2 * s - 1)%nat in p_spline by lia.
    destruct p_spline as [p_class pieces]. exists p. split; [| split; [| split]].
    - now apply sobolev_periodic in p_class.
    - apply sobolev_is_of_class, (sobolev_le _ (2 * s - 1)); [simpl; lia | assumption].
    - now apply (piecewise_polynomial_iff mesh_size).
    - intros i j is_cell ->%Nat.le_0_r. now apply values.
  Qed.

  (** ** What every interpolant obeys *)

  Variable kind : family.
  Let matched := derivatives_matched kind s.

  (** The fewer derivatives a family matches, the more it keeps continuous. *)
  Lemma orders_balance : exists r, s = (r + S matched)%nat /\ S (smoothness kind s) = (r + s)%nat.
  Proof. unfold matched. destruct kind; [exists (s - 1)%nat | exists 0%nat]; simpl; lia. Qed.

  Lemma interpolant_has_pieces v p :
    interpolates kind s m v p -> piecewise_degree_below (2 * s) m p.
  Proof.
    intros (_ & _ & pieces & _). replace (2 * s)%nat with (S (2 * s - 1)) by lia.
    now apply (piecewise_polynomial_iff mesh_size).
  Qed.

  Lemma interpolant_has_full_smoothness v p :
    interpolates kind s m v p -> sobolev (S (smoothness kind s)) p.
  Proof.
    intros interpolation. apply (piecewise_polynomial_is_sobolev mesh_size (2 * s));
      [apply interpolation | now apply (interpolant_has_pieces v) | apply interpolation].
  Qed.

  Lemma interpolant_is_sobolev v p : interpolates kind s m v p -> sobolev s p.
  Proof.
    intros p_class%interpolant_has_full_smoothness. revert p_class.
    apply sobolev_le. destruct orders_balance. lia.
  Qed.

  Lemma matched_derivatives_are_linear k a v w x :
    (k <= matched)%nat -> sobolev s v -> sobolev s w ->
    Derive_n (fun y => a * v y + w y) k x = a * Derive_n v k x + Derive_n w k x.
  Proof.
    intros k_small v_class w_class. destruct orders_balance.
    apply continuous_derivatives_are_linear; (apply (sobolev_le _ s); [lia | assumption]).
  Qed.

  Lemma interpolates_itself v p : interpolates kind s m v p -> interpolates kind s m p p.
  Proof. intros (? & ? & ? & _). now split. Qed.

  Lemma interpolates_combination a v w p q : sobolev s v -> sobolev s w ->
    interpolates kind s m v p -> interpolates kind s m w q ->
    interpolates kind s m (fun x => a * v x + w x) (fun x => a * p x + q x).
  Proof.
    intros v_class w_class v_by_p w_by_q.
    assert (class : sobolev (S (smoothness kind s)) (fun x => a * p x + q x)).
    { apply sobolev_linear; eauto using interpolant_has_full_smoothness. }
    split; [apply class | split; [now apply sobolev_is_of_class | split]].
    - apply (piecewise_polynomial_iff mesh_size), piecewise_degree_combination;
        apply (piecewise_polynomial_iff mesh_size); [apply v_by_p | apply w_by_q].
    - intros i k is_cell k_small.
      rewrite !matched_derivatives_are_linear by eauto using interpolant_is_sobolev.
      f_equal; [f_equal; now apply v_by_p | now apply w_by_q].
  Qed.

  Section Error.
    Variables v p : R -> R.
    Hypothesis v_class : sobolev s v.
    Hypothesis v_by_p : interpolates kind s m v p.

    Let error x := v x - p x.

    Lemma error_is_combination : error = fun x => -1 * p x + v x.
    Proof. extensionality x. unfold error. ring. Qed.

    Lemma error_is_sobolev : sobolev s error.
    Proof. apply sobolev_difference; eauto using interpolant_is_sobolev. Qed.

    Lemma error_vanishes_at_nodes : vanishes_at_nodes (S matched) m error.
    Proof.
      intros i is_cell k k_small%le_S_n.
      rewrite error_is_combination, matched_derivatives_are_linear
        by eauto using interpolant_is_sobolev.
      destruct v_by_p as (_ & _ & _ & ->); [ring | assumption ..].
    Qed.

    Lemma error_is_orthogonal w q : interpolates kind s m w q -> pairing s error q = 0.
    Proof.
      intros w_by_q. destruct orders_balance as (r & split_s & smoothness_is).
      generalize (integral_relation mesh_size r (S matched) error q).
      cbv zeta. rewrite <- split_s, <- smoothness_is.
      eauto using error_is_sobolev, error_vanishes_at_nodes,
        interpolant_has_full_smoothness, interpolant_has_pieces.
    Qed.

    Lemma error_le_its_seminorm : L2 error <= h ^ s * seminorm s error.
    Proof.
      apply (small_between_nodes mesh_size); [| exact error_is_sobolev].
      intros i is_cell. apply (error_vanishes_at_nodes i is_cell 0%nat). lia.
    Qed.

    (** P1. *)
    Lemma error_obeys_integral_relation w q : interpolates kind s m w q ->
      seminorm s (fun x => error x - q x) ^ 2 = seminorm s error ^ 2 + seminorm s q ^ 2.
    Proof.
      intros w_by_q. rewrite (seminorm_ext s _ (fun x => -1 * q x + error x)) by (intros x; ring).
      rewrite pythagoras; eauto using interpolant_is_sobolev, error_is_sobolev, error_is_orthogonal.
      ring.
    Qed.

    Lemma error_pairing : seminorm s error ^ 2 = pairing s error v.
    Proof.
      rewrite seminorm_squared_is_pairing by exact error_is_sobolev.
      rewrite error_is_combination at 2.
      rewrite pairing_is_linear, (error_is_orthogonal v p);
        eauto using interpolant_is_sobolev, error_is_sobolev.
      ring.
    Qed.

    (** P2. *)
    Lemma error_in_L2 : L2 error <= h ^ s * seminorm s v.
    Proof.
      eapply Rle_trans; [exact error_le_its_seminorm |].
      apply Rmult_le_compat_l; [apply Rlt_le, pow_lt, (mesh_size_is_positive mesh_size) |].
      apply le_by_cancelling; [apply seminorm_nonneg |]. rewrite error_pairing.
      eapply Rle_trans; [apply Rle_abs | apply pairing_le_seminorms; auto using error_is_sobolev].
    Qed.

    (** P3. All [s] derivatives move from the error to [v]. *)
    Lemma error_in_seminorm : sobolev (s + s) v -> seminorm s error <= h ^ s * seminorm (s + s) v.
    Proof.
      intros v_smooth. pose proof (seminorm_nonneg (s + s) v) as top_nonnegative.
      pose proof (pow_lt h s (mesh_size_is_positive mesh_size)).
      assert (by_parts : pairing s error v = (-1) ^ s * inner error (Derive_n v (s + s))).
      { generalize (pairing_by_parts s 0 error v). rewrite Nat.add_0_r.
        auto using error_is_sobolev. }
      assert (duality : seminorm s error ^ 2 <= L2 error * seminorm (s + s) v).
      { rewrite error_pairing, by_parts. eapply Rle_trans; [apply Rle_abs |].
        rewrite Rabs_mult, pow_1_abs, Rmult_1_l. apply inner_product_le.
        - exact (sobolev_piecewise _ _ error_is_sobolev).
        - now apply top_derivative_piecewise. }
      apply le_by_cancelling; [nra |]. generalize error_le_its_seminorm. nra.
    Qed.
  End Error.

  (** ** Uniqueness *)

  (** The difference of two interpolants is an error, so it is orthogonal to both, and to itself. *)
  Lemma interpolants_agree v p q x :
    interpolates kind s m v p -> interpolates kind s m v q -> p x = q x.
  Proof.
    intros v_by_p v_by_q. pose proof (interpolant_is_sobolev v p v_by_p) as p_class.
    assert (p_by_q : interpolates kind s m p q).
    { split; [| split; [| split]]; try apply v_by_q.
      intros i k is_cell k_small.
      transitivity (Derive_n v k (node m i)); [now apply v_by_q | symmetry; now apply v_by_p]. }
    set (d x := p x - q x).
    pose proof (error_is_sobolev p q p_class p_by_q : sobolev s d) as d_class.
    assert (top_zero : seminorm s d = 0).
    { enough (seminorm s d ^ 2 = 0) by nra. unfold d.
      rewrite error_pairing by assumption. now apply (error_is_orthogonal p q p_class p_by_q v). }
    pose proof (error_le_its_seminorm p q p_class p_by_q : L2 d <= h ^ s * seminorm s d) as small.
    pose proof (seminorm_le_ends 1 s d ltac:(lia) d_class) as slope_small.
    pose proof (embedding d x (sobolev_le 1 s d ltac:(lia) d_class)) as value_small.
    rewrite top_zero in small, slope_small. apply Rabs_le_between in value_small.
    change (d x) with (p x - q x) in value_small. lra.
  Qed.
End Mesh.

(** ** The results *)

Theorem interpolant_exists kind s h m v : (2 <= s)%nat -> of_size h m -> sobolev s v ->
  exists p, interpolates kind s m v p.
Proof.
  intros s_large mesh_size v_class. destruct kind.
  - now apply (spline_interpolant_exists s_large mesh_size).
  - now apply (hermite_interpolant_exists s_large mesh_size), (sobolev_periodic s).
Qed.

Theorem interpolant_is_unique kind s h m v p q : (2 <= s)%nat -> of_size h m ->
  interpolates kind s m v p -> interpolates kind s m v q -> p = q.
Proof.
  intros s_large mesh_size v_by_p v_by_q. extensionality x.
  now apply (interpolants_agree s_large mesh_size kind v).
Qed.

(** I_h. Coquelicot's [iota] gives the one real number that has a property. *)
Definition interpolant (kind : family) (s : nat) (m : mesh) : operator :=
  fun v x => iota (fun y : R => exists p, interpolates kind s m v p /\ y = p x).

Lemma interpolates_determines_operator kind s h m : (2 <= s)%nat -> of_size h m ->
  forall v p, interpolates kind s m v p -> interpolant kind s m v = p.
Proof.
  intros s_large mesh_size v p v_by_p. extensionality x.
  apply (iota_unique (V := R_CompleteNormedModule)); [| now exists p].
  intros y (q & v_by_q & ->). now rewrite (interpolant_is_unique kind s h m v q p).
Qed.

Theorem interpolates_iff kind s h m v p : (2 <= s)%nat -> of_size h m -> sobolev s v ->
  (interpolates kind s m v p <-> p = interpolant kind s m v).
Proof.
  intros s_large mesh_size v_class. split.
  - intros v_by_p. symmetry. now apply (interpolates_determines_operator kind s h).
  - intros ->. destruct (interpolant_exists kind s h m v) as (p & v_by_p); auto.
    now rewrite (interpolates_determines_operator kind s h m s_large mesh_size v p).
Qed.

(** P3, for all of the class. [admissible] asks it of smooth functions only. *)
Theorem interpolant_has_order_2s kind s h m v : (2 <= s)%nat -> of_size h m -> sobolev (2 * s) v ->
  seminorm s (residual (interpolant kind s m) v) <= h ^ s * seminorm (2 * s) v.
Proof.
  replace (2 * s)%nat with (s + s)%nat by lia. intros s_large mesh_size v_smooth.
  assert (v_class : sobolev s v) by (apply (sobolev_le s (s + s)); [lia | exact v_smooth]).
  apply (error_in_seminorm s_large mesh_size kind); auto. now apply (interpolates_iff kind s h).
Qed.

Theorem interpolant_is_admissible kind s h m : (2 <= s)%nat -> of_size h m ->
  admissible s (2 * s) 1 1 h (interpolant kind s m).
Proof.
  intros s_large mesh_size.
  assert (interpolation : forall v, sobolev s v ->
            interpolates kind s m v (interpolant kind s m v)).
  { intros v v_class. now apply (interpolates_iff kind s h). }
  pose proof (interpolates_determines_operator kind s h m s_large mesh_size) as determined.
  split.
  - intros v v_class. apply (interpolant_is_sobolev s_large mesh_size kind v). auto.
  - intros a v w v_class w_class x.
    erewrite determined by (apply (interpolates_combination s_large mesh_size); auto). reflexivity.
  - intros v v_class x. now erewrite determined by (apply (interpolates_itself kind v); auto).
  - intros v w v_class w_class.
    apply (error_obeys_integral_relation s_large mesh_size kind) with w; auto.
  - intros v v_class. rewrite Rmult_1_l. apply (error_in_L2 s_large mesh_size kind); auto.
  - intros v v_periodic v_smooth.
    replace (2 * s - s)%nat with s by lia. rewrite Rmult_1_l.
    apply interpolant_has_order_2s; auto using sobolev_smooth.
Qed.
