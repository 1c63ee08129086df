(** * S^V does not expand: (3.13)

    It is the mean of two translations, and a translation keeps every seminorm. *)

From SL Require Export Families.

Lemma translation_continuous c : continuous_everywhere (fun x => x + c).
Proof. auto with continuity. Qed.

Lemma sobolev_translation k c v : sobolev k v -> sobolev k (fun x => v (x + c)).
Proof.
  assert (rises : forall x y, x < y -> x + c < y + c) by (intros; lra).
  assert (period : forall w, periodic w -> periodic (fun x => w (x + c))).
  { intros w Hw x. rewrite <- (Hw (x + c)). f_equal. ring. }
  revert v. induction k as [|k IH]; intros v Hv.
  - split; [apply period, Hv|].
    apply (piecewise_composition _ (translation_continuous c) rises), Hv.
  - apply sobolev_by_derivative with (fun x => Derive v (x + c)).
    + apply period, Hv.
    + apply (continuous_composition v); [apply Hv | apply translation_continuous].
    + apply (ae_imp _ _ (ae_composition _ (translation_continuous c) rises _
        (sobolev_ae_derivative k v Hv))).
      intros x at_x. rewrite <- (Rmult_1_r (Derive v (x + c))).
      apply (derive_composition v); [exact at_x | now auto_derive].
    + now apply IH, sobolev_Derive.
Qed.

Lemma seminorm_translation k c v : sobolev k v -> seminorm k (fun x => v (x + c)) = seminorm k v.
Proof.
  intros Hv. rewrite <- (Nat.add_0_r k) in Hv. destruct (sobolev_Derive_n _ _ _ Hv) as [period Hg].
  unfold seminorm, L2. f_equal.
  rewrite (integral_ext _ (fun x => Derive_n v k (x + c) ^ 2 * 1))
    by (intro; rewrite Derive_n_comp_trans; ring).
  rewrite (change_of_variables (fun y => Derive_n v k y ^ 2) (fun x => x + c) (fun _ => 1));
    auto with piecewise.
  - rewrite Rplus_0_l, Rplus_comm. apply integral_over_any_period; [auto with piecewise|].
    intro x. now rewrite period.
  - intros. lra.
  - intro x. now auto_derive.
Qed.

Lemma averaged_as_translations nu dt v x :
  let d := sqrt (2 * nu * dt) in / 2 * (v (x + - d) + v (x + d)) = averaged nu dt v x.
Proof. unfold averaged, Rminus. simpl. field. Qed.

Lemma sobolev_averaged k nu dt v : sobolev k v -> sobolev k (averaged nu dt v).
Proof.
  intros Hv. apply (sobolev_ext k _ _ (averaged_as_translations nu dt v)).
  apply sobolev_scale, sobolev_sum; now apply sobolev_translation.
Qed.

Theorem averaging_does_not_expand k nu dt v :
  sobolev k v -> seminorm k (averaged nu dt v) <= seminorm k v.
Proof.
  intros Hv. rewrite <- (seminorm_ext k _ _ (averaged_as_translations nu dt v)).
  set (d := sqrt (2 * nu * dt)).
  pose proof (sobolev_translation k (- d) v Hv) as left.
  pose proof (sobolev_translation k d v Hv) as right.
  rewrite seminorm_scale, Rabs_pos_eq by (lra || now apply sobolev_sum).
  generalize (seminorm_triangle k _ _ left right). rewrite !seminorm_translation by exact Hv. lra.
Qed.

Lemma O_averaged {case} k nu (dt r : case -> R) v :
  is_O k r v -> is_O k r (fun i => averaged nu (dt i) (v i)).
Proof.
  intros (C & positive & bound). exists C. split; [exact positive|].
  intro i. destruct (bound i) as [member norms]. split; [now apply sobolev_averaged|].
  intros j Hj. eapply Rle_trans; [|now apply (norms j)].
  now apply averaging_does_not_expand, (sobolev_le j k).
Qed.
