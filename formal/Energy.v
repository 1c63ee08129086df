(** * Interpolation is stable in the energy: Lemmas 3.1 and 3.3

    The energy is the square of a norm with a weight [W] on the seminorm. [W = 1] gives the
    paper's starred norm, and [W = h^(2s) / dt] its weighted norm (2.6), so the two lemmas are one.
    Nothing here needs P3: with [q = s] it follows from P1, and [q] is free. *)

From SL Require Export Sobolev.

Definition energy (s : nat) (W : R) (v : R -> R) := L2 v ^ 2 + W * seminorm s v ^ 2.

Lemma energy_nonneg s W v : 0 <= W -> 0 <= energy s W v.
Proof. unfold energy. generalize (pow2_ge_0 (L2 v)) (pow2_ge_0 (seminorm s v)). nra. Qed.

(** (3.15). *)
Lemma young a b d : 0 < d -> (a + b) ^ 2 <= (1 + d) * a ^ 2 + (1 + / d) * b ^ 2.
Proof.
  intros positive.
  replace ((a + b) ^ 2) with ((1 + d) * a ^ 2 + (1 + / d) * b ^ 2 - / d * (d * a - b) ^ 2)
    by (field; lra).
  generalize (Rinv_0_lt_compat d positive) (pow2_ge_0 (d * a - b)). nra.
Qed.

Lemma L2_le_by_young v a b d :
  0 < d -> L2 v <= a + b -> L2 v ^ 2 <= (1 + d) * a ^ 2 + (1 + / d) * b ^ 2.
Proof.
  intros positive triangle. eapply Rle_trans; [|now apply young].
  apply pow_incr. split; [apply L2_nonneg | exact triangle].
Qed.

Section Operator.
  Context {s q : nat} {C_s C_q h : R} {I_h : operator}.
  Hypothesis properties : admissible s q C_s C_q h I_h.

  Let in_class := stays_in_class _ _ _ _ _ _ properties.

  Lemma residual_in_class v : sobolev s v -> sobolev s (residual I_h v).
  Proof. intros Hv. apply sobolev_difference; auto. Qed.

  Lemma operator_difference v w :
    sobolev s v -> sobolev s w -> forall x, I_h (fun y => v y - w y) x = I_h v x - I_h w x.
  Proof.
    intros Hv Hw x. replace (fun y => v y - w y) with (fun y => -1 * w y + v y).
    - rewrite (is_linear _ _ _ _ _ _ properties) by assumption. ring.
    - extensionality y. ring.
  Qed.

  (** P1, with a plus sign. *)
  Lemma seminorms_add v w :
    sobolev s v -> sobolev s w ->
    seminorm s (fun x => I_h w x + residual I_h v x) ^ 2 =
    seminorm s (I_h w) ^ 2 + seminorm s (residual I_h v) ^ 2.
  Proof.
    intros Hv Hw. set (opposite := fun y => -2 * w y + w y).
    assert (negated : forall x, I_h opposite x = -1 * I_h w x).
    { intro x. unfold opposite. rewrite (is_linear _ _ _ _ _ _ properties) by assumption. ring. }
    rewrite (seminorm_ext s _ (fun x => residual I_h v x - I_h opposite x))
      by (intro; rewrite negated; ring).
    rewrite (P1 _ _ _ _ _ _ properties v opposite Hv (sobolev_linear s _ w w Hw Hw)).
    rewrite (seminorm_ext s _ _ negated), seminorm_scale, Rpow_mult_distr, pow2_abs by auto. ring.
  Qed.

  (** (3.17): a residual is its own residual. *)
  Lemma residual_by_own_seminorm v :
    sobolev s v -> L2 (residual I_h v) <= C_s * h ^ s * seminorm s (residual I_h v).
  Proof.
    intros Hv. rewrite (L2_ext _ (residual I_h (residual I_h v))).
    - now apply (P2 _ _ _ _ _ _ properties), residual_in_class.
    - intro x. unfold residual. rewrite operator_difference by auto.
      rewrite (is_projection _ _ _ _ _ _ properties) by exact Hv. ring.
  Qed.

  (** The weight is large enough to pay for P2, at the price [d]. *)
  Variables W d : R.
  Hypothesis d_positive : 0 < d.
  Hypothesis W_nonneg : 0 <= W.
  Hypothesis W_large : C_s ^ 2 * h ^ (2 * s) <= d * W.

  Lemma residual_by_weight v :
    sobolev s v -> L2 (residual I_h v) ^ 2 <= d * (W * seminorm s (residual I_h v) ^ 2).
  Proof.
    intros Hv. eapply Rle_trans.
    - apply pow_incr. split; [apply L2_nonneg | now apply residual_by_own_seminorm].
    - rewrite !Rpow_mult_distr, <- pow_mult, (Nat.mul_comm s 2), <- Rmult_assoc.
      apply Rmult_le_compat_r; [apply pow2_ge_0 | exact W_large].
  Qed.

  (** What the L2 norm may gain, the seminorm has lost. *)
  Theorem interpolation_is_stable v : sobolev s v -> energy s W (I_h v) <= (1 + d) * energy s W v.
  Proof.
    intros Hv. pose proof (residual_in_class v Hv) as Hr.
    pose proof (residual_by_weight v Hv) as small.
    pose proof (seminorms_add v v Hv Hv) as orthogonal.
    rewrite (seminorm_ext s _ v) in orthogonal by (intro; unfold residual; ring).
    assert (parted : L2 (I_h v) ^ 2 <= (1 + d) * L2 v ^ 2 + (1 + / d) * L2 (residual I_h v) ^ 2).
    { apply L2_le_by_young; [exact d_positive|].
      rewrite (L2_ext _ (fun x => v x - residual I_h v x)) by (intro; unfold residual; ring).
      apply (seminorm_difference 0); apply (sobolev_le 0 s); auto; lia. }
    pose proof (Rinv_0_lt_compat d d_positive).
    apply (Rmult_le_compat_l (1 + / d)) in small; [|lra].
    rewrite <- (Rmult_assoc _ d) in small.
    replace ((1 + / d) * d) with (1 + d) in small by (field; lra).
    assert (0 <= d * (W * seminorm s (I_h v) ^ 2)) by auto using Rmult_le_pos, Rlt_le, pow2_ge_0.
    unfold energy. rewrite orthogonal. lra.
  Qed.

  (** (3.21) and (3.26): the error of [I_h w] is the interpolated error of [w], and a residual. *)
  Theorem error_after_interpolation dt v w :
    0 < dt -> sobolev s v -> sobolev s w ->
    energy s W (fun x => v x - I_h w x) <=
    (1 + dt) * energy s W (I_h (fun x => v x - w x)) +
    (1 + d + d / dt) * (W * seminorm s (residual I_h v) ^ 2).
  Proof.
    intros positive Hv Hw. set (e := fun x => v x - w x).
    assert (He : sobolev s e) by now apply sobolev_difference.
    replace (fun x => v x - I_h w x) with (fun x => I_h e x + residual I_h v x).
    2: { extensionality x. unfold e, residual. rewrite operator_difference by assumption. ring. }
    assert (parted : L2 (fun x => I_h e x + residual I_h v x) ^ 2 <=
      (1 + dt) * L2 (I_h e) ^ 2 + (1 + / dt) * L2 (residual I_h v) ^ 2).
    { apply L2_le_by_young; [exact positive|].
      apply L2_triangle; apply (sobolev_piecewise s); auto using residual_in_class. }
    pose proof (Rinv_0_lt_compat dt positive).
    pose proof (Rmult_le_compat_l (1 + / dt) _ _ ltac:(lra) (residual_by_weight v Hv)) as small.
    assert (0 <= dt * (W * seminorm s (I_h e) ^ 2)) by auto using Rmult_le_pos, Rlt_le, pow2_ge_0.
    unfold energy, Rdiv. rewrite seminorms_add by assumption. lra.
  Qed.

  Lemma norm_of_interpolant_le v :
    sobolev s v -> sqrt (energy s W (I_h v)) <= (1 + d) * sqrt (energy s W v).
  Proof.
    intros Hv. pose proof (energy_nonneg s W v W_nonneg).
    apply le_by_squares; [generalize (sqrt_pos (energy s W v)); nra|].
    rewrite Rpow_mult_distr, !pow2_sqrt by now apply energy_nonneg.
    eapply Rle_trans; [now apply interpolation_is_stable|]. apply Rmult_le_compat_r; nra.
  Qed.
End Operator.

(** Lemma 3.1. *)
Theorem stable_in_starred_norm s q C_s C_q h I_h C_mesh dt v :
  admissible s q C_s C_q h I_h -> 0 < C_s -> 0 < C_mesh -> 0 < dt -> h ^ (2 * s) <= C_mesh * dt ->
  sobolev s v -> sqrt (energy s 1 (I_h v)) <= (1 + C_s ^ 2 * C_mesh * dt) * sqrt (energy s 1 v).
Proof.
  intros properties C_s_positive C_mesh_positive dt_positive fine.
  pose proof (pow_lt C_s 2 C_s_positive).
  apply (norm_of_interpolant_le properties); [auto using Rmult_lt_0_compat | lra | nra].
Qed.

(** Lemma 3.3. *)
Theorem stable_in_weighted_norm s q C_s C_q h I_h dt v :
  admissible s q C_s C_q h I_h -> 0 < C_s -> 0 < h -> 0 < dt -> sobolev s v ->
  let W := h ^ (2 * s) / dt in
  sqrt (energy s W (I_h v)) <= (1 + C_s ^ 2 * dt) * sqrt (energy s W v).
Proof.
  intros properties C_s_positive h_positive dt_positive Hv.
  apply (norm_of_interpolant_le properties).
  - auto using Rmult_lt_0_compat, pow_lt.
  - auto using Rlt_le, Rdiv_lt_0_compat, pow_lt.
  - right. field. lra.
  - exact Hv.
Qed.
