(** * The integral relation

    Integration by parts shows that a function whose interpolation data vanish is orthogonal,
    in the seminorm of order [s], to every interpolant. This is the heart of P1 (Section 2.2). *)

From SL Require Export Sobolev Cells.

(** ** Inner products *)

Definition inner (v w : R -> R) : R := RInt (fun x => v x * w x) 0 1.

(** The inner product that belongs to the seminorm of order [s]. *)
Definition pairing (s : nat) (v w : R -> R) := inner (Derive_n v s) (Derive_n w s).

Lemma pairing_is_symmetric s v w : pairing s v w = pairing s w v.
Proof. apply integral_ext. intros x. ring. Qed.

Lemma seminorm_squared_is_pairing s v : sobolev s v -> seminorm s v ^ 2 = pairing s v v.
Proof.
  intros v_class. unfold seminorm. rewrite L2_squared by now apply top_derivative_piecewise.
  apply integral_ext. intros x. ring.
Qed.

Lemma pairing_is_linear s e a v w : sobolev s e -> sobolev s v -> sobolev s w ->
  pairing s e (fun x => a * v x + w x) = a * pairing s e v + pairing s e w.
Proof.
  intros e_class v_class w_class. unfold pairing, inner.
  pose proof (top_derivative_piecewise s) as top.
  rewrite <- integral_scale, <- integral_sum by auto with piecewise.
  apply integral_ae_equal; [auto using sobolev_linear with piecewise |].
  apply (ae_imp _ _ (Derive_n_sum_ae s _ w (sobolev_scale s a v v_class) w_class)).
  intros x <-. rewrite Derive_n_scal_l. ring.
Qed.

Lemma pairing_le_seminorms s v w : sobolev s v -> sobolev s w ->
  Rabs (pairing s v w) <= seminorm s v * seminorm s w.
Proof. intros v_class w_class. apply inner_product_le; now apply top_derivative_piecewise. Qed.

Lemma pythagoras s a v w : sobolev s v -> sobolev s w -> pairing s w v = 0 ->
  seminorm s (fun x => a * v x + w x) ^ 2 = a ^ 2 * seminorm s v ^ 2 + seminorm s w ^ 2.
Proof.
  intros v_class w_class orthogonal.
  pose proof (sobolev_linear s a v w v_class w_class) as sum_class.
  rewrite !seminorm_squared_is_pairing, pairing_is_linear by assumption.
  rewrite !(pairing_is_symmetric s (fun x => a * v x + w x)), !pairing_is_linear by assumption.
  rewrite (pairing_is_symmetric s v w), orthogonal. ring.
Qed.

(** ** Integration by parts *)

Definition piecewise_C1 (v : R -> R) :=
  continuous_everywhere v /\ ae_derivative v (Derive v) /\ piecewise_continuous (Derive v).

Lemma sobolev_is_piecewise_C1 k v : sobolev (S k) v -> piecewise_C1 v.
Proof.
  intros v_class. split; [apply v_class | split].
  - now apply (sobolev_ae_derivative k).
  - now apply (sobolev_piecewise k), sobolev_Derive.
Qed.

Lemma top_continuous_derivative k v : sobolev (S k) v -> sobolev 1 (Derive_n v k).
Proof. intros v_class. apply sobolev_Derive_n. now rewrite Nat.add_1_r. Qed.

Lemma smooth_is_piecewise_C1 v : smooth v -> piecewise_C1 v.
Proof.
  intros v_smooth. split; [now apply smooth_continuous | split].
  - apply ae_always. intros x. now apply Derive_correct, smooth_differentiable.
  - now apply continuous_piecewise, smooth_continuous, smooth_Derive.
Qed.

Lemma integration_by_parts v w a b : piecewise_C1 v -> piecewise_C1 w ->
  RInt (fun x => Derive v x * w x) a b =
  v b * w b - v a * w a - RInt (fun x => v x * Derive w x) a b :> R.
Proof.
  intros (v_continuous & v_slope & v_piecewise) (w_continuous & w_slope & w_piecewise).
  rewrite <- (fundamental_theorem (fun x => v x * w x)
                (fun x => Derive v x * w x + v x * Derive w x)).
  - rewrite integral_sum by auto using continuous_piecewise with piecewise. lra.
  - now apply continuous_product.
  - apply (ae_imp2 _ _ _ v_slope w_slope). intros x. apply derive_product.
  - auto using continuous_piecewise with piecewise.
Qed.

Lemma periodic_at_1 v : periodic v -> v 1 = v 0.
Proof. intros v_periodic. now rewrite <- (v_periodic 0), Rplus_0_l. Qed.

Lemma periodic_integration_by_parts k : forall v w, sobolev k v -> sobolev k w ->
  inner (Derive_n v k) w = (-1) ^ k * inner v (Derive_n w k).
Proof.
  induction k as [| k IH]; intros v w v_class w_class; [symmetry; apply Rmult_1_l |].
  assert (top_class : sobolev 1 (Derive_n w k)) by now apply top_continuous_derivative.
  rewrite Derive_n_succ, IH; [| apply v_class | apply (sobolev_le _ (S k)); auto].
  unfold inner. rewrite integration_by_parts by eauto using sobolev_is_piecewise_C1.
  rewrite (periodic_at_1 v), (periodic_at_1 (Derive_n w k)); [| apply top_class | apply v_class].
  change (Derive_n w (S k)) with (Derive (Derive_n w k)). cbn [pow]. lra.
Qed.

(** Move [r] of the derivatives from [e] to [p]. *)
Lemma pairing_by_parts r k e p : sobolev (r + k) e -> sobolev (r + (r + k)) p ->
  pairing (r + k) e p = (-1) ^ r * inner (Derive_n e k) (Derive_n p (r + (r + k))).
Proof.
  intros e_class p_class. unfold pairing.
  assert (split_order : forall v j, Derive_n v (r + j) = Derive_n (Derive_n v j) r).
  { intros v j. extensionality x. now rewrite Derive_n_comp. }
  rewrite (split_order e k), (split_order p (r + k)%nat).
  apply periodic_integration_by_parts; apply sobolev_Derive_n; now rewrite Nat.add_comm.
Qed.

(** ** Functions that vanish at the nodes *)

Lemma orthogonal_to_polynomials e a b k : forall q, sobolev k e -> degree_below k q ->
  has_jet k e a (fun _ => 0) -> has_jet k e b (fun _ => 0) ->
  RInt (fun x => Derive_n e k x * q x) a b = 0 :> R.
Proof.
  induction k as [| k IH]; intros q e_class q_degree at_a at_b.
  - rewrite (integral_ext _ (fun _ => 0)), integral_constant; [ring |].
    intros x. rewrite q_degree. ring.
  - change (Derive_n e (S k)) with (Derive (Derive_n e k)). rewrite integration_by_parts.
    + rewrite (at_a k), (at_b k), IH; auto; [lra | | apply q_degree | |].
      * apply (sobolev_le _ (S k)); auto.
      * intros j j_small. apply at_a. lia.
      * intros j j_small. apply at_b. lia.
    + now apply (sobolev_is_piecewise_C1 0), top_continuous_derivative.
    + now apply smooth_is_piecewise_C1, (polynomial_is_smooth (S k)).
Qed.

(** The derivatives of [e] of orders below [k] vanish at the nodes. *)
Definition vanishes_at_nodes (k : nat) (m : mesh) (e : R -> R) :=
  forall i, (i < cells m)%nat -> has_jet k e (node m i) (fun _ => 0).

Lemma periodic_Derive_n v k : periodic v -> periodic (Derive_n v k).
Proof. intros v_periodic. induction k; [assumption | now apply periodic_Derive]. Qed.

Section Mesh.
  Context {h : R} {m : mesh}.
  Hypothesis mesh_size : of_size h m.

  Lemma vanishes_at_right_ends k e i : periodic e -> vanishes_at_nodes k m e ->
    (i < cells m)%nat -> has_jet k e (node m (S i)) (fun _ => 0).
  Proof.
    intros e_periodic vanishes is_cell.
    destruct (Nat.eq_dec (S i) (cells m)) as [-> | not_last]; [| apply vanishes; lia].
    intros j j_small. rewrite (last_node mesh_size), periodic_at_1 by now apply periodic_Derive_n.
    rewrite <- (first_node mesh_size) at 1. apply vanishes; lia.
  Qed.

  Lemma orthogonal_to_piecewise_polynomials j k e p :
    sobolev k e -> vanishes_at_nodes k m e -> sobolev j p -> piecewise_degree_below (j + k) m p ->
    inner (Derive_n e k) (Derive_n p j) = 0.
  Proof.
    intros e_class vanishes p_class pieces. unfold inner. pattern 1.
    apply (mesh_induction mesh_size); [now rewrite RInt_point |]. intros i is_cell earlier.
    rewrite (integral_split _ 0 (node m i)), earlier, Rplus_0_l
      by (apply piecewise_product; now apply top_derivative_piecewise).
    destruct (pieces i is_cell) as (P & P_degree%degree_below_Derive_n & p_is_P).
    rewrite <- (orthogonal_to_polynomials e (node m i) (node m (S i)) k (Derive_n P j)); auto.
    - pose proof (cell_width mesh_size i is_cell).
      apply RInt_ext. rewrite Rmin_left, Rmax_right by lra.
      intros x inside. now rewrite (Derive_n_inside_cell m i p P).
    - apply vanishes_at_right_ends; auto. now apply (sobolev_periodic k).
  Qed.

  (** For splines [k] is 1, and for Hermite interpolation [r] is 0. *)
  Theorem integral_relation r k e p :
    let s := (r + k)%nat in
    sobolev s e -> vanishes_at_nodes k m e ->
    sobolev (r + s) p -> piecewise_degree_below (2 * s) m p -> pairing s e p = 0.
  Proof.
    intros s e_class vanishes p_class pieces. unfold s in *.
    rewrite pairing_by_parts, orthogonal_to_piecewise_polynomials; auto; [ring | |].
    - apply (sobolev_le _ (r + k)); [lia | assumption].
    - now replace (r + (r + k) + k)%nat with (2 * (r + k))%nat by lia.
  Qed.
End Mesh.
