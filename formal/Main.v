(** * Theorems 3.2 and 3.4, for spline and Hermite interpolation

    Both interpolants are linear projections with P1 to P3 and q = 2s, so the abstract theorem
    applies. It remains to see that a run of [Statement] is a run of [AbstractStatement]. *)

From SL Require Export Convergence Interpolation Burgers.

Lemma seminorm_squared_exists k v : sobolev k v -> has_squared_seminorm k v (seminorm k v ^ 2).
Proof.
  intros Hv%top_derivative_piecewise. unfold has_squared_seminorm, seminorm.
  rewrite L2_squared by exact Hv. apply (RInt_correct (fun x => Derive_n v k x ^ 2)).
  auto with piecewise.
Qed.

Lemma bounds_of_order_2s s h dt C e :
  sobolev s e -> obeys_abstract_bounds s (2 * s) h dt C e -> obeys_both_bounds s h dt C e.
Proof.
  unfold obeys_abstract_bounds. replace (2 * s - s)%nat with s by lia. intros He bounds.
  exists (seminorm 0 e ^ 2), (seminorm s e ^ 2). split; [|split; [|exact bounds]].
  - apply seminorm_squared_exists, (sobolev_le 0 s); [lia | exact He].
  - now apply seminorm_squared_exists.
Qed.

Section Runs.
  Variables (kind : family) (s : nat) (m : nat -> mesh) (h nu dt : R) (f u0 : R -> R) (steps : nat).
  Hypothesis s_large : (2 <= s)%nat.
  Hypothesis mesh_size : forall n, of_size h (m n).
  Hypothesis u0_in_class : sobolev s u0.

  Let abstract_run := is_abstract_run (fun n => interpolant kind s (m n)) f nu dt u0.

  Hypothesis regular : forall uh n w,
    (n <= steps)%nat -> abstract_run n uh -> advects f dt (averaged nu dt (uh n)) w -> sobolev s w.

  Lemma abstract_run_is_run uh : abstract_run steps uh -> is_run kind s m f nu dt u0 steps uh.
  Proof.
    intros run. split; [apply (interpolates_iff kind s h); auto; apply run|].
    intros n Hn. destruct (proj2 run n Hn) as (w & w_advects & next).
    exists w. split; [exact w_advects|]. apply (interpolates_iff kind s h); auto.
    apply (regular uh n); [lia | | exact w_advects].
    apply (run_shortened _ _ _ _ _ n steps); [lia | exact run].
  Qed.

  Lemma run_is_abstract_run uh : is_run kind s m f nu dt u0 steps uh -> abstract_run steps uh.
  Proof.
    intros [first later]. split.
    - symmetry. now apply (interpolates_determines_operator kind s h).
    - intros n Hn. destruct (later n Hn) as (w & w_advects & next). exists w.
      split; [exact w_advects|].
      symmetry. now apply (interpolates_determines_operator kind s h).
  Qed.
End Runs.

Theorem theorems_3_2_and_3_4 : convergence.
Proof.
  intros kind s f nu T u C_mesh eps s_large Hf Hnu HT Hu HC_mesh Heps.
  destruct (convergence_for_any_operator s (2 * s)%nat 1 1 f nu T u C_mesh eps)
    as (C & h0 & dt0 & Hh0 & Hdt0 & abstract); auto; try lra; try lia.
  exists C, h0, (Rmin dt0 1). split; [exact Hh0 | split; [apply Rmin_pos; lra|]].
  intros m h steps dt mesh_size duration fine [short below_one]%Rmin_Rgt coupling runs.
  pose proof (step_is_positive _ _ _ duration HT) as Hdt.
  assert (in_class : forall n, (n <= steps)%nat -> sobolev s (u (INR n * dt))).
  { intros n Hn%le_INR. apply (solution_in_class f nu T u Hu). generalize (pos_INR n). nra. }
  destruct (abstract (fun n => interpolant kind s (m n)) h steps dt) as [[uh run] every_run]; auto.
  - intro n. now apply interpolant_is_admissible.
  - split; [exact (mesh_size_is_positive (mesh_size 0%nat)) | exact fine].
  - apply (Rle_trans _ _ _ coupling), Rmult_le_compat_l; [lra|].
    rewrite <- (Rpower_1 dt Hdt) at 2. apply exp_monotone.
    generalize (ln_increasing dt 1 Hdt below_one). rewrite ln_1. nra.
  - now replace (2 * s - s)%nat with s by lia.
  - split.
    + exists uh. apply (abstract_run_is_run kind s m h); auto.
      * apply (solution_in_class f nu T u Hu). lra.
      * intros vh n w Hn partial. now apply (every_run vh n).
    + intros vh n whole%(run_is_abstract_run kind s m h) Hn; auto.
      destruct (every_run vh n Hn (run_shortened _ _ _ _ _ n steps _ Hn whole)) as
        (member & _ & bounds).
      apply bounds_of_order_2s; [apply sobolev_difference; auto | exact bounds].
Qed.

Theorem section_4 : burgers_is_covered.
Proof. exact burgers_solution_solves. Qed.
