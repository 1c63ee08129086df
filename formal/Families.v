(** * Estimates with a constant that does not depend on the case

    The paper writes C_P for a constant that depends only on stated norms. Here an estimate is
    about a family of functions, one for each case [i] of some type, and [is_O k r v] says that
    one constant serves for them all: the H^k norm of [v i] is at most [C * r i]. These estimates
    can be added, multiplied and differentiated, and no constant is ever named. *)

From SL Require Export Sobolev.

Section Families.
  Context {case : Type}.
  Implicit Types (r : case -> R) (v w : case -> R -> R).

  Definition is_O k r v := exists C, 0 < C /\
    forall i, sobolev k (v i) /\ forall j, (j <= k)%nat -> seminorm j (v i) <= C * r i.

  (** The same for the largest value. *)
  Definition values_O r v := exists C, 0 < C /\ forall i x, Rabs (v i x) <= C * r i.

  Definition bounded k v := is_O k (fun _ => 1) v.

  Definition values_bounded v := values_O (fun _ => 1) v.

  (** ** What an estimate gives *)

  Lemma O_sobolev {k r v} : is_O k r v -> forall i, sobolev k (v i).
  Proof. intros (C & _ & bound) i. apply bound. Qed.

  Lemma O_periodic {k r v} : is_O k r v -> forall i, periodic (v i).
  Proof. intros Hv i. apply (sobolev_periodic k), (O_sobolev Hv). Qed.

  Lemma O_piecewise {k r v} : is_O k r v -> forall i, piecewise_continuous (v i).
  Proof. intros Hv i. apply (sobolev_piecewise k), (O_sobolev Hv). Qed.

  Lemma O_continuous {k r v} : is_O (S k) r v -> forall i, continuous_everywhere (v i).
  Proof. intros Hv i. apply (sobolev_continuous k), (O_sobolev Hv). Qed.

  Lemma O_ae_derivative {k r v} : is_O (S k) r v -> forall i, ae_derivative (v i) (Derive (v i)).
  Proof. intros Hv i. apply (sobolev_ae_derivative k), (O_sobolev Hv). Qed.

  Lemma O_differentiable {k r v} : is_O (S (S k)) r v -> forall i, differentiable (v i).
  Proof. intros Hv i. apply (sobolev_differentiable k), (O_sobolev Hv). Qed.

  Lemma O_rate_nonneg {k r v} : is_O k r v -> forall i, 0 <= r i.
  Proof.
    intros (C & positive & bound) i.
    generalize (proj2 (bound i) k (le_n k)) (seminorm_nonneg k (v i)). nra.
  Qed.

  Lemma O_lower j {k r v} : is_O k r v -> (j <= k)%nat -> is_O j r v.
  Proof.
    intros (C & positive & bound) Hjk. exists C. split; [exact positive|]. intro i. split.
    - apply (sobolev_le j k), bound. exact Hjk.
    - intros l Hl. apply bound. lia.
  Qed.

  Lemma O_Derive {k r v} : is_O (S k) r v -> is_O k r (fun i => Derive (v i)).
  Proof.
    intros (C & positive & bound). exists C. split; [exact positive|]. intro i. split.
    - apply sobolev_Derive, bound.
    - intros j Hj. rewrite <- seminorm_succ. apply bound. lia.
  Qed.

  Lemma O_values {k r v} : is_O (S k) r v -> values_O r v.
  Proof.
    intros Hv. destruct (O_lower 1 Hv) as (C & positive & bound); [lia|].
    exists (2 * C). split; [lra|]. intros i x. destruct (bound i) as [member norms].
    generalize (embedding (v i) x member) (norms 0%nat (Nat.le_0_l 1)) (norms 1%nat (le_n 1)).
    change (seminorm 0 (v i)) with (L2 (v i)). lra.
  Qed.

  (** ** How to show an estimate *)

  Lemma O_by_L2 C r v :
    0 < C -> (forall i, periodic (v i)) -> (forall i, piecewise_continuous (v i)) ->
    (forall i, L2 (v i) <= C * r i) -> is_O 0 r v.
  Proof.
    intros positive period piecewise bound. exists C. repeat split; auto.
    intros j ->%Nat.le_0_r. apply bound.
  Qed.

  Lemma O_by_values r v :
    (forall i, periodic (v i)) -> (forall i, continuous_everywhere (v i)) -> values_O r v ->
    is_O 0 r v.
  Proof.
    intros period Hv (C & positive & bound).
    apply O_by_L2 with C; auto using continuous_piecewise, L2_le_sup.
  Qed.

  (** A family that is at most a constant times another, point by point. *)
  Lemma O_dominated C r v w :
    is_O 0 r w -> 0 < C -> (forall i, periodic (v i)) -> (forall i, piecewise_continuous (v i)) ->
    (forall i x, Rabs (v i x) <= C * Rabs (w i x)) -> is_O 0 r v.
  Proof.
    intros Hw positive period piecewise below. pose proof (O_piecewise Hw) as w_piecewise.
    destruct Hw as (B & B_positive & bound). apply O_by_L2 with (C * B); auto; [nra|].
    intro i. apply Rle_trans with (C * L2 (w i)); [apply L2_dominated; auto; lra|].
    rewrite Rmult_assoc. apply Rmult_le_compat_l; [lra|]. now apply (proj2 (bound i) 0%nat).
  Qed.

  (** The step of every induction on [k]. *)
  Lemma O_by_derivative k r v v' :
    is_O 0 r v -> (forall i, continuous_everywhere (v i)) ->
    (forall i, ae_derivative (v i) (v' i)) -> is_O k r v' -> is_O (S k) r v.
  Proof.
    intros Hv continuity slope Hv'.
    pose proof (O_periodic Hv) as period. pose proof (O_rate_nonneg Hv) as nonneg.
    destruct Hv as (A & A_positive & v_bound), Hv' as (B & B_positive & v'_bound).
    exists (A + B). split; [lra|]. intro i. specialize (nonneg i).
    destruct (v_bound i) as [_ v_norm], (v'_bound i) as [member v'_norms]. split.
    - now apply sobolev_by_derivative with (v' i).
    - intros [|j] Hj.
      + generalize (v_norm 0%nat (le_n 0)). nra.
      + apply le_S_n in Hj.
        rewrite (seminorm_by_derivative j _ (v' i)) by eauto using sobolev_le.
        generalize (v'_norms j Hj). nra.
  Qed.

  Lemma O_by_ends k r v :
    (forall i, sobolev k (v i)) -> (forall i, L2 (v i) + seminorm k (v i) <= r i) -> is_O k r v.
  Proof.
    intros member ends. exists 1. repeat split; [lra | apply member|].
    intros j Hj. generalize (seminorm_le_ends j k (v i) Hj (member i)) (ends i). lra.
  Qed.

  Lemma O_ext {k r} v {w} : is_O k r v -> (forall i x, v i x = w i x) -> is_O k r w.
  Proof.
    intros Hv equal. replace w with v; [exact Hv|]. extensionality i. extensionality x. apply equal.
  Qed.

  Lemma O_weaken C {k} r {r' v} :
    is_O k r v -> 0 < C -> (forall i, r i <= C * r' i) -> is_O k r' v.
  Proof.
    intros (B & B_positive & bound) positive below. exists (B * C). split; [nra|].
    intro i. destruct (bound i) as [member norms]. split; [exact member|].
    intros j Hj. generalize (norms j Hj) (below i). nra.
  Qed.

  Lemma O_slower {k} r {r' v} : is_O k r v -> (forall i, r i <= r' i) -> is_O k r' v.
  Proof. intros Hv below. apply (O_weaken 1 r Hv); [lra|]. intro i. generalize (below i). lra. Qed.

  (** ** Sums and multiples *)

  Lemma O_sum k r v w : is_O k r v -> is_O k r w -> is_O k r (fun i x => v i x + w i x).
  Proof.
    intros (A & ? & v_bound) (B & ? & w_bound). exists (A + B). split; [lra|].
    intro i. destruct (v_bound i) as [Hv v_norms], (w_bound i) as [Hw w_norms].
    split; [now apply sobolev_sum|]. intros j Hj.
    eapply Rle_trans; [apply seminorm_triangle; now apply (sobolev_le j k)|].
    generalize (v_norms j Hj) (w_norms j Hj). lra.
  Qed.

  Lemma O_scale k (c : case -> R) r v :
    is_O k r v -> is_O k (fun i => Rabs (c i) * r i) (fun i x => c i * v i x).
  Proof.
    intros (C & positive & bound). exists C. split; [exact positive|].
    intro i. destruct (bound i) as [member norms]. split; [now apply sobolev_scale|].
    intros j Hj. rewrite seminorm_scale by now apply (sobolev_le j k).
    generalize (norms j Hj) (Rabs_pos (c i)). nra.
  Qed.

  Lemma O_multiple k c r v : is_O k r v -> is_O k r (fun i x => c * v i x).
  Proof.
    intros Hv. apply (O_weaken (Rabs c + 1) _ (O_scale k (fun _ => c) r v Hv)).
    - generalize (Rabs_pos c). lra.
    - intro i. generalize (O_rate_nonneg Hv i). lra.
  Qed.

  Lemma O_difference k r v w : is_O k r v -> is_O k r w -> is_O k r (fun i x => v i x - w i x).
  Proof.
    intros Hv Hw. apply (O_ext _ (O_sum k r _ _ Hv (O_multiple k (-1) r w Hw))). intros. ring.
  Qed.

  Lemma bounded_constant k c : bounded k (fun _ _ => c).
  Proof.
    assert (base : forall c, bounded 0 (fun _ _ => c)).
    { intro a. apply O_by_values; [easy | auto with continuity|].
      exists (Rabs a + 1). generalize (Rabs_pos a). split; intros; lra. }
    revert c. induction k as [|k IH]; intro c; [apply base|].
    apply O_by_derivative with (fun _ _ => 0); [apply base | auto with continuity | | apply IH].
    intro i. apply ae_always. intro x. apply (is_derive_const c).
  Qed.

  (** ** Products *)

  Lemma L2_of_product r r' v w :
    is_O 0 r v -> values_O r v -> is_O 0 r' w ->
    is_O 0 (fun i => r i * r' i) (fun i x => v i x * w i x).
  Proof.
    intros Hv (C & positive & values) Hw. pose proof (O_rate_nonneg Hv) as nonneg.
    apply (O_dominated C _ _ (fun i x => r i * w i x)).
    - apply (O_slower _ (O_scale 0 r r' w Hw)). intro i. rewrite Rabs_pos_eq by auto. lra.
    - exact positive.
    - intros i x. now rewrite (O_periodic Hv), (O_periodic Hw).
    - intro i. apply piecewise_product; [apply (O_piecewise Hv) | apply (O_piecewise Hw)].
    - intros i x. rewrite (Rabs_mult (r i)), (Rabs_pos_eq (r i)), <- Rmult_assoc by auto.
      apply Rabs_mult_le; [apply values | lra].
  Qed.

  (** By Leibniz's rule, one derivative at a time. From order 1 on, the embedding bounds the
      values of either factor. *)
  Theorem O_product k r r' v w :
    is_O k r v -> values_O r v -> is_O k r' w ->
    is_O k (fun i => r i * r' i) (fun i x => v i x * w i x).
  Proof.
    revert r r' v w. induction k as [|k IH]; intros r r' v w Hv values Hw.
    { now apply L2_of_product. }
    apply O_by_derivative with (fun i x => w i x * Derive (v i) x + v i x * Derive (w i) x).
    - apply L2_of_product; [apply (O_lower 0 Hv) | | apply (O_lower 0 Hw)]; auto; lia.
    - intro i. apply continuous_product; [apply (O_continuous Hv) | apply (O_continuous Hw)].
    - intro i. apply (ae_imp2 _ _ _ (O_ae_derivative Hv i) (O_ae_derivative Hw i)).
      intros x at_v at_w. rewrite (Rmult_comm (w i x)). now apply derive_product.
    - apply O_sum.
      + apply (O_slower (fun i => r' i * r i)); [|intro; lra].
        apply IH; [apply (O_lower k Hw); lia | apply (O_values Hw) | apply (O_Derive Hv)].
      + apply IH; [apply (O_lower k Hv); lia | exact values | apply (O_Derive Hw)].
  Qed.

  (** The usual case: one factor is bounded, in a norm of order 1 at least. *)
  Lemma O_times m k r v w :
    bounded (S m) v -> (k <= S m)%nat -> is_O k r w -> is_O k r (fun i x => v i x * w i x).
  Proof.
    intros Hv Hk Hw. apply (O_slower (fun i => 1 * r i)); [|intro; lra].
    apply O_product; [exact (O_lower k Hv Hk) | exact (O_values Hv) | exact Hw].
  Qed.

  (** ** Families that are bounded with every derivative *)

  Definition tame v := forall k, bounded k v.

  Lemma tame_Derive {v} : tame v -> tame (fun i => Derive (v i)).
  Proof. intros Hv k. apply O_Derive, Hv. Qed.

  Lemma tame_differentiable {v} : tame v -> forall i, differentiable (v i).
  Proof. intros Hv. exact (O_differentiable (Hv 2%nat)). Qed.

  Lemma tame_values {v} : tame v -> exists B, 0 < B /\ forall i x, Rabs (v i x) <= B.
  Proof.
    intros Hv. destruct (O_values (Hv 1%nat)) as (B & positive & bound).
    exists B. now rewrite Rmult_1_r in bound.
  Qed.

  Lemma O_times_tame k r v w : tame v -> is_O k r w -> is_O k r (fun i x => v i x * w i x).
  Proof. intros Hv. apply (O_times k); auto. Qed.

  (** ** Factors of the time step *)

  Variable dt : case -> R.
  Hypothesis dt_short : forall i, 0 < dt i <= 1.

  Lemma O_times_step k r v : is_O k r v -> is_O k (fun i => dt i * r i) (fun i x => dt i * v i x).
  Proof.
    intros Hv. apply (O_slower _ (O_scale k dt r v Hv)).
    intro i. generalize (dt_short i). intro. rewrite Rabs_pos_eq; lra.
  Qed.

  Lemma O_forget_step k r v : is_O k (fun i => dt i * r i) v -> is_O k r v.
  Proof.
    intros Hv. apply (O_slower _ Hv). intro i.
    generalize (O_rate_nonneg Hv i) (dt_short i). simpl. intros nonneg short.
    assert (0 <= r i) by nra. nra.
  Qed.
End Families.
