(** * The class that stands for H^k, and its seminorms

    The class is a vector space, and its seminorms obey the triangle inequality. The embedding
    (2.7) bounds values by the first seminorm, and the Poincaré inequality bounds each seminorm
    by the next. Section 2.3 of the paper takes all this as known. *)

From SL Require Export Integrals.

(** ** What membership gives *)

Lemma sobolev_periodic k v : sobolev k v -> periodic v.
Proof. destruct k; intros Hv; apply Hv. Qed.

Lemma sobolev_continuous k v : sobolev (S k) v -> continuous_everywhere v.
Proof. intros Hv. apply Hv. Qed.

Lemma sobolev_piecewise k v : sobolev k v -> piecewise_continuous v.
Proof. destruct k; intros Hv; [apply Hv | apply continuous_piecewise, Hv]. Qed.

Lemma sobolev_Derive k v : sobolev (S k) v -> sobolev k (Derive v).
Proof. intros Hv. apply Hv. Qed.

Lemma sobolev_ae_derivative k v : sobolev (S k) v -> ae_derivative v (Derive v).
Proof. intros (_ & _ & derivable & _). apply (ae_imp _ _ derivable), Derive_correct. Qed.

Lemma sobolev_differentiable k v : sobolev (S (S k)) v -> differentiable v.
Proof.
  intros Hv x. exists (Derive v x).
  apply ae_derivative_everywhere; [apply Hv | now apply sobolev_ae_derivative in Hv | apply Hv].
Qed.

Lemma sobolev_le j k v : (j <= k)%nat -> sobolev k v -> sobolev j v.
Proof.
  revert k v. induction j as [|j IH]; intros k v Hjk Hv.
  - split; [now apply sobolev_periodic in Hv | now apply sobolev_piecewise in Hv].
  - destruct k as [|k]; [lia|]. destruct Hv as (? & ? & ? & Hv').
    repeat split; auto. apply (IH k); [lia | exact Hv'].
Qed.

Lemma sobolev_Derive_n j k v : sobolev (j + k) v -> sobolev k (Derive_n v j).
Proof.
  revert v. induction j as [|j IH]; intros v Hv; [exact Hv|].
  rewrite Derive_n_succ. now apply IH, sobolev_Derive.
Qed.

Lemma top_derivative_piecewise k v : sobolev k v -> piecewise_continuous (Derive_n v k).
Proof. intros Hv. apply (sobolev_piecewise 0), sobolev_Derive_n. now rewrite Nat.add_0_r. Qed.

Lemma smooth_by_sobolev v : (forall k, sobolev k v) -> smooth v.
Proof.
  intros Hv [|k] x; [exact I|].
  apply (sobolev_differentiable 0 (Derive_n v k)), sobolev_Derive_n, Hv.
Qed.

(** ** How to show membership *)

Lemma ae_derivative_is_Derive v v' : ae_derivative v v' -> ae_equal v' (Derive v).
Proof.
  intros slope. apply (ae_imp _ _ slope). intros x Hx. symmetry. now apply is_derive_unique.
Qed.

Lemma sobolev_by_derivative k v v' :
  periodic v -> continuous_everywhere v -> ae_derivative v v' -> sobolev k v' -> sobolev (S k) v.
Proof.
  intros period Hv slope Hv'. repeat split; auto.
  - apply (ae_imp _ _ slope). intros x Hx. now exists (v' x).
  - destruct k as [|k].
    + split; [now apply periodic_Derive|].
      apply piecewise_ae_equal with v'; [now apply ae_derivative_is_Derive | apply Hv'].
    + replace (Derive v) with v'; [exact Hv'|]. extensionality x. symmetry.
      apply is_derive_unique, ae_derivative_everywhere; auto. apply Hv'.
Qed.

Lemma sobolev_smooth k v : periodic v -> smooth v -> sobolev k v.
Proof.
  revert v. induction k as [|k IH]; intros v period Hv; repeat split;
    auto using continuous_piecewise, smooth_continuous, periodic_Derive, smooth_Derive.
  now apply ae_always, smooth_differentiable.
Qed.

Lemma ae_derivative_linear a v w v' w' :
  ae_derivative v v' -> ae_derivative w w' ->
  ae_derivative (fun x => a * v x + w x) (fun x => a * v' x + w' x).
Proof.
  intros Hv Hw. apply (ae_imp2 _ _ _ Hv Hw). intros x at_v at_w.
  apply derive_sum; [now apply is_derive_scal | exact at_w].
Qed.

Lemma sobolev_linear k a v w : sobolev k v -> sobolev k w -> sobolev k (fun x => a * v x + w x).
Proof.
  revert v w. induction k as [|k IH]; intros v w Hv Hw.
  all: assert (period : periodic (fun x => a * v x + w x))
    by (intro x; now rewrite (sobolev_periodic _ _ Hv), (sobolev_periodic _ _ Hw)).
  - destruct Hv, Hw. split; auto with piecewise.
  - apply sobolev_by_derivative with (fun x => a * Derive v x + Derive w x).
    + exact period.
    + apply sobolev_continuous in Hv, Hw. auto with continuity.
    + apply ae_derivative_linear; eauto using sobolev_ae_derivative.
    + apply IH; now apply sobolev_Derive.
Qed.

Lemma sobolev_ext k v w : (forall x, v x = w x) -> sobolev k v -> sobolev k w.
Proof. now intros ->%functional_extensionality. Qed.

Lemma sobolev_sum k v w : sobolev k v -> sobolev k w -> sobolev k (fun x => v x + w x).
Proof. intros Hv Hw. generalize (sobolev_linear k 1 v w Hv Hw). apply sobolev_ext. intro. ring. Qed.

Lemma sobolev_difference k v w : sobolev k v -> sobolev k w -> sobolev k (fun x => v x - w x).
Proof.
  intros Hv Hw. generalize (sobolev_linear k (-1) w v Hw Hv). apply sobolev_ext. intro. ring.
Qed.

Lemma sobolev_scale k a v : sobolev k v -> sobolev k (fun x => a * v x).
Proof.
  intros Hv. generalize (sobolev_linear k (a - 1) v v Hv Hv). apply sobolev_ext. intro. ring.
Qed.

(** ** Seminorms *)

Lemma seminorm_nonneg k v : 0 <= seminorm k v.
Proof. apply L2_nonneg. Qed.

Lemma seminorm_ext k v w : (forall x, v x = w x) -> seminorm k v = seminorm k w.
Proof. now intros ->%functional_extensionality. Qed.

Lemma seminorm_succ k v : seminorm (S k) v = seminorm k (Derive v).
Proof. unfold seminorm. now rewrite Derive_n_succ. Qed.

Lemma seminorm_by_derivative k v v' :
  ae_derivative v v' -> sobolev k v' -> seminorm (S k) v = seminorm k v'.
Proof.
  intros slope Hv'. rewrite seminorm_succ. symmetry. apply L2_ae_equal.
  - now apply top_derivative_piecewise.
  - now apply ae_equal_Derive_n, ae_derivative_is_Derive.
Qed.

Lemma Derive_n_sum_ae k v w :
  sobolev k v -> sobolev k w ->
  ae_equal (fun x => Derive_n v k x + Derive_n w k x) (Derive_n (fun x => v x + w x) k).
Proof.
  revert v w. induction k as [|k IH]; intros v w Hv Hw; [now apply ae_always|].
  assert (first : ae_equal (fun x => Derive v x + Derive w x) (Derive (fun x => v x + w x))).
  { apply ae_derivative_is_Derive.
    apply (ae_imp2 _ _ _ (sobolev_ae_derivative _ _ Hv) (sobolev_ae_derivative _ _ Hw)).
    intro x. apply derive_sum. }
  rewrite !Derive_n_succ. apply sobolev_Derive in Hv, Hw.
  apply (ae_imp2 _ _ _ (IH _ _ Hv Hw) (ae_equal_Derive_n _ _ k first)). now intros x ->.
Qed.

Lemma seminorm_triangle k v w :
  sobolev k v -> sobolev k w -> seminorm k (fun x => v x + w x) <= seminorm k v + seminorm k w.
Proof.
  intros Hv Hw. pose proof (Derive_n_sum_ae k v w Hv Hw) as linear.
  apply top_derivative_piecewise in Hv, Hw. unfold seminorm.
  rewrite <- (L2_ae_equal _ _ (piecewise_sum _ _ Hv Hw) linear). now apply L2_triangle.
Qed.

Lemma seminorm_scale k a v : sobolev k v -> seminorm k (fun x => a * v x) = Rabs a * seminorm k v.
Proof.
  intros Hv. unfold seminorm. rewrite <- L2_scale by now apply top_derivative_piecewise.
  apply L2_ext. intro x. apply Derive_n_scal_l.
Qed.

Lemma seminorm_difference k v w :
  sobolev k v -> sobolev k w -> seminorm k (fun x => v x - w x) <= seminorm k v + seminorm k w.
Proof.
  intros Hv Hw. rewrite (seminorm_ext k _ (fun x => v x + - (1) * w x)) by (intro; ring).
  rewrite <- (Rmult_1_l (seminorm k w)), <- Rabs_R1 at 1.
  rewrite <- Rabs_Ropp, <- seminorm_scale by exact Hw.
  apply seminorm_triangle; [exact Hv | now apply sobolev_scale].
Qed.

(** ** The embedding, and the Poincaré inequality *)

Lemma oscillation_le v x y :
  sobolev 1 v -> 0 <= x <= 1 -> 0 <= y <= 1 -> Rabs (v y - v x) <= seminorm 1 v.
Proof.
  intros Hv. assert (Hv' : piecewise_continuous (Derive v)) by apply Hv.
  enough (ordered : forall a b, 0 <= a <= b -> b <= 1 -> Rabs (v b - v a) <= seminorm 1 v).
  { intros Hx Hy. destruct (Rle_dec x y); [|rewrite Rabs_minus_sym]; apply ordered; lra. }
  intros a b Ha Hb. apply le_by_squares; [apply seminorm_nonneg|].
  rewrite pow2_abs, <- (fundamental_theorem v (Derive v));
    [| apply Hv | now apply sobolev_ae_derivative in Hv | exact Hv'].
  rewrite (integral_ext _ (fun x => 1 * Derive v x)) by (intro; ring).
  eapply Rle_trans; [apply (cauchy_schwarz (fun _ => 1)); auto with piecewise; lra|].
  change (seminorm 1 v) with (L2 (Derive v)). rewrite integral_constant, L2_squared by exact Hv'.
  rewrite (integral_split _ 0 a 1), (integral_split _ a b 1) by auto with piecewise.
  generalize (integral_square_nonneg _ 0 a Hv') (integral_square_nonneg _ a b Hv')
    (integral_square_nonneg _ b 1 Hv').
  intros before between after. specialize (before (proj1 Ha)).
  specialize (between (proj2 Ha)). specialize (after Hb). nra.
Qed.

(** (2.7). *)
Theorem embedding v x : sobolev 1 v -> Rabs (v x) <= L2 v + seminorm 1 v.
Proof.
  intros Hv. pose proof (sobolev_piecewise _ _ Hv) as piecewise.
  destruct (periodic_takes_values_in_period v x) as (y & Hy & ->); [apply Hv|].
  rewrite <- L2_constant, (L2_ext _ (fun z => v z + (v y - v z))) by (intro; ring).
  eapply Rle_trans; [apply L2_triangle; auto with piecewise|].
  apply Rplus_le_compat_l, L2_le_sup; [auto with piecewise|].
  intros z Hz. apply oscillation_le; auto; lra.
Qed.

(** The derivative of a periodic function vanishes somewhere. *)
Lemma poincare v : sobolev 2 v -> seminorm 1 v <= seminorm 2 v.
Proof.
  intros Hv. destruct (MVT_abs v (Derive v) 0 1) as (c & mean & between).
  { intros c _. now apply is_derive_Reals, Derive_correct, (sobolev_differentiable 0). }
  rewrite Rmin_left, Rmax_right in between by lra.
  assert (flat : Derive v c = 0).
  { rewrite <- (sobolev_periodic _ _ Hv 0), Rplus_0_l, Rminus_eq_0, Rminus_0_r, Rabs_R0,
      Rabs_R1 in mean.
    apply Rabs_eq_0. lra. }
  apply sobolev_Derive in Hv. apply (L2_le_sup _ (Derive v)); [now apply sobolev_piecewise in Hv|].
  intros x Hx. replace (Derive v x) with (Derive v x - Derive v c) by lra.
  apply (oscillation_le (Derive v)); auto; lra.
Qed.

(** So the paper's starred norm, of orders 0 and [k] alone, bounds every order between. *)
Lemma seminorm_le_ends j k v :
  (j <= k)%nat -> sobolev k v -> seminorm j v <= L2 v + seminorm k v.
Proof.
  intros Hjk Hv. destruct j as [|j].
  { change (seminorm 0 v) with (L2 v). generalize (seminorm_nonneg k v). lra. }
  induction Hjk as [|k Hjk IH]; [generalize (L2_nonneg v); lra|].
  eapply Rle_trans; [apply IH, (sobolev_le k (S k)); auto|].
  apply Rplus_le_compat_l. destruct k as [|k]; [lia|].
  apply (poincare (Derive_n v k)), sobolev_Derive_n. now rewrite Nat.add_comm.
Qed.
