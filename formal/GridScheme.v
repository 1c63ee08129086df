(** * A run obeys the grid scheme (1.2)

    [is_run] speaks of functions, as (2.1) does. This file checks that its values at the nodes
    solve the equations by which the paper first defines the scheme. The last node is the
    first again, and is included. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From SL Require Import Statement.
Open Scope R_scope.

Lemma interpolant_has_nodal_value kind s m v p i :
  interpolates kind s m v p -> (i < cells m)%nat -> p (node m i) = v (node m i).
Proof. intros (_ & _ & _ & matched) is_node. apply (matched i 0%nat); lia. Qed.

(** The second line of (1.2) at the point [x], where [old] is the interpolant of the last step. *)
Definition obeys_grid_equation (f : R -> R) (nu dt : R) (old new : R -> R) (x : R) :=
  let delta := sqrt (nu * dt) in
  new x = 1 / 2 * old (x - f (new x) * dt - sqrt 2 * delta) +
          1 / 2 * old (x - f (new x) * dt + sqrt 2 * delta).

Lemma grid_equation_is_periodic f nu dt old new x : periodic old -> periodic new ->
  obeys_grid_equation f nu dt old new x -> obeys_grid_equation f nu dt old new (x + 1).
Proof.
  intros old_periodic new_periodic equation. unfold obeys_grid_equation.
  rewrite new_periodic. etransitivity; [exact equation |].
  f_equal; f_equal; (etransitivity; [symmetry; apply old_periodic | f_equal; ring]).
Qed.

Lemma run_is_periodic kind s m f nu dt u0 steps uh n :
  is_run kind s m f nu dt u0 steps uh -> (n <= steps)%nat -> periodic (uh n).
Proof.
  intros [start step] in_run. destruct n as [| n]; [apply start |].
  destruct (step n in_run) as (w & _ & interpolation). apply interpolation.
Qed.

Theorem run_starts_from_nodal_values kind s m f nu dt u0 steps uh i :
  is_run kind s m f nu dt u0 steps uh -> (i < cells (m 0%nat))%nat ->
  uh 0%nat (node (m 0%nat) i) = u0 (node (m 0%nat) i).
Proof. intros [start _]. exact (interpolant_has_nodal_value _ _ _ _ _ i start). Qed.

Theorem run_obeys_grid_scheme kind s h m f nu dt u0 steps uh n i :
  is_run kind s m f nu dt u0 steps uh -> (n < steps)%nat ->
  of_size h (m (S n)) -> (i <= cells (m (S n)))%nat ->
  obeys_grid_equation f nu dt (uh n) (uh (S n)) (node (m (S n)) i).
Proof.
  intros run in_run (first_node & last_node & _) is_node.
  destruct (proj2 run n in_run) as (w & advection & interpolation).
  assert (before_last : forall j, (j < cells (m (S n)))%nat ->
            obeys_grid_equation f nu dt (uh n) (uh (S n)) (node (m (S n)) j)).
  { intros j j_small. unfold obeys_grid_equation.
    rewrite (interpolant_has_nodal_value _ _ _ _ _ j interpolation j_small).
    rewrite <- sqrt_mult_alt, <- Rmult_assoc, (Rmult_comm _ dt) by lra.
    etransitivity; [apply advection |]. unfold averaged. lra. }
  destruct (Nat.eq_dec i (cells (m (S n)))) as [-> | not_last]; [| apply before_last; lia].
  replace (node _ _) with (node (m (S n)) 0 + 1) by lra.
  apply grid_equation_is_periodic.
  - apply (run_is_periodic _ _ _ _ _ _ _ _ _ _ run). lia.
  - apply interpolation.
  - apply before_last. destruct (cells (m (S n))); [lra | lia].
Qed.
