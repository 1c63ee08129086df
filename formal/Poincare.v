(** * Functions that vanish at the nodes are small

    If [e] vanishes at the nodes of a mesh of size [h], then |e|_0 <= h^s |e|_s. With P1 this
    gives P2 and P3 (Section 2.2), for which the paper cites the literature. *)

From SL Require Export Orthogonality.

(** Cauchy-Schwarz, applied to the fundamental theorem. *)
Lemma squared_value_le_slope_integral e a b x : piecewise_C1 e -> e a = 0 -> a <= x <= b ->
  e x ^ 2 <= (b - a) * RInt (fun y => Derive e y ^ 2) a b.
Proof.
  intros (e_continuous & slope & slope_piecewise) vanishes inside.
  assert (up_to_x : e x ^ 2 <= (x - a) * RInt (fun y => Derive e y ^ 2) a x).
  { generalize (cauchy_schwarz (fun _ => 1) (Derive e) a x
                  (piecewise_constant 1) slope_piecewise (proj1 inside)).
    rewrite integral_scale, (fundamental_theorem e), integral_constant, vanishes by assumption.
    lra. }
  rewrite (integral_split _ a x b) by auto with piecewise.
  pose proof (integral_square_nonneg (Derive e) a x slope_piecewise (proj1 inside)).
  pose proof (integral_square_nonneg (Derive e) x b slope_piecewise (proj2 inside)).
  nra.
Qed.

Lemma poincare_on_interval e a b h : piecewise_C1 e -> e a = 0 -> 0 < b - a <= h ->
  RInt (fun x => e x ^ 2) a b <= h ^ 2 * RInt (fun x => Derive e x ^ 2) a b.
Proof.
  intros e_class vanishes width. pose proof e_class as (e_continuous & _ & slope_piecewise).
  apply Rle_trans with (RInt (fun _ => (b - a) * RInt (fun x => Derive e x ^ 2) a b) a b).
  - apply RInt_le; [lra | auto using continuous_piecewise with piecewise .. |].
    intros x inside. apply squared_value_le_slope_integral; auto. lra.
  - rewrite integral_constant, <- Rmult_assoc. apply Rmult_le_compat_r; [| nra].
    apply integral_square_nonneg; [assumption | lra].
Qed.

Lemma le_by_cancelling a b : 0 <= b -> a ^ 2 <= a * b -> a <= b.
Proof. nra. Qed.

(** Integrate by parts once. *)
Lemma seminorms_are_log_convex k e : sobolev (S (S k)) e ->
  seminorm (S k) e ^ 2 <= seminorm k e * seminorm (S (S k)) e.
Proof.
  intros e_class.
  assert (lower_class : sobolev (S k) e) by (apply (sobolev_le _ (S (S k))); auto).
  rewrite seminorm_squared_is_pairing by assumption.
  rewrite (pairing_by_parts 1 k e e lower_class e_class : pairing (S k) e e = _).
  assert (lowest_class : sobolev k e) by (apply (sobolev_le _ (S k)); auto).
  eapply Rle_trans; [| apply inner_product_le; now apply top_derivative_piecewise].
  eapply Rle_trans; [| apply Rabs_maj2]. unfold inner. cbn [Nat.add]. lra.
Qed.

Section Mesh.
  Context {h : R} {m : mesh}.
  Hypothesis mesh_size : of_size h m.
  Variable e : R -> R.
  Hypothesis vanishes : forall i, (i < cells m)%nat -> e (node m i) = 0.

  Lemma poincare_on_mesh : sobolev 1 e -> L2 e <= h * seminorm 1 e.
  Proof.
    intros e_class%sobolev_is_piecewise_C1.
    pose proof e_class as (e_piecewise%continuous_piecewise & _ & slope_piecewise).
    change (seminorm 1 e) with (L2 (Derive e)). apply le_by_squares.
    { apply Rmult_le_pos; [apply Rlt_le, (mesh_size_is_positive mesh_size) | apply L2_nonneg]. }
    rewrite Rpow_mult_distr, !L2_squared by assumption. pattern 1.
    apply (mesh_induction mesh_size).
    - rewrite !RInt_point. change (0 <= h ^ 2 * 0). lra.
    - intros i is_cell earlier.
      rewrite !(integral_split _ 0 (node m i) (node m (S i))) by auto with piecewise.
      generalize (poincare_on_interval e _ _ h e_class
                    (vanishes i is_cell) (cell_width mesh_size i is_cell)). lra.
  Qed.

  Lemma seminorm_le_next k : sobolev (S k) e -> seminorm k e <= h * seminorm (S k) e.
  Proof.
    induction k as [| k IH]; intros e_class; [now apply poincare_on_mesh |].
    assert (lower : seminorm k e <= h * seminorm (S k) e).
    { apply IH, (sobolev_le _ (S (S k))); auto. }
    pose proof (seminorms_are_log_convex k e e_class) as convex.
    pose proof (mesh_size_is_positive mesh_size).
    pose proof (seminorm_nonneg (S (S k)) e).
    apply le_by_cancelling; nra.
  Qed.

  Theorem small_between_nodes s : sobolev s e -> L2 e <= h ^ s * seminorm s e.
  Proof.
    induction s as [| s IH]; intros e_class; [apply Req_le; symmetry; apply Rmult_1_l |].
    assert (lower : L2 e <= h ^ s * seminorm s e) by (apply IH, (sobolev_le _ (S s)); auto).
    pose proof (seminorm_le_next s e_class).
    pose proof (pow_lt h s (mesh_size_is_positive mesh_size)).
    cbn [pow]. nra.
  Qed.
End Mesh.
