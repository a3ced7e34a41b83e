(* Every notion that the statements of section 8 use: the problem u' + A u = f on [0, t_end], its space-time
   form, the Crank-Nicolson scheme and the estimator. Nothing is proved here.

   Functions of time are plain functions R -> V, and integrals are Riemann's. Integral.v and Curves.v explain
   inside, within, derivative, smooth_on, affine and slope; Intervals.v explains the partitions.
   As in the paper, V, H and V* have the same elements and differ in their norms. *)
From InfSup Require Import Prelude Definitions Hilbert Intervals Integral Curves.

(* norm is that of V, and the pairing is the scalar product of H. *)
Definition dual_norm (V : inner_space) (pairing : V -> V -> R) (g : V) : R :=
  sup (fun v => norm v <= 1) (pairing g).

(* The pages call the four constants alpha, beta, c and Lambda. The paper's Lambda is a multiple of h^(-2s).
   Since V has a finite dimension, every coercive operator has such constants. *)
Record evolution := Evolution {
  space :> inner_space;
  pairing : space -> space -> R;
  operator : space -> space;
  t_end : R;
  coercivity : R;
  operator_bound : R;
  embedding_bound : R;
  inverse_bound : R;
  space_finite : finite_dimensional space;
  pairing_sym : forall v w, pairing v w = pairing w v;
  pairing_linear : forall g, linear_form (pairing g);
  pairing_definite : forall v, v != 0 -> 0 < pairing v v;
  operator_linear : linear_map operator;
  t_end_gt0 : 0 < t_end;
  bounds_ordered : 0 < coercivity <= operator_bound;
  inverse_bound_ge0 : 0 <= inverse_bound;
  coercive : forall v, coercivity * norm v ^+ 2 <= pairing (operator v) v;
  operator_bounded : forall v, dual_norm pairing (operator v) <= operator_bound * norm v;
  embedded : forall v, pairing v v <= embedding_bound ^+ 2 * norm v ^+ 2;
  inverse_inequality : forall v, norm v <= inverse_bound * dual_norm pairing v }.

Notation norm_dual g := (dual_norm (@pairing _) g).

Section Parabolic.
Variable V : evolution.
Implicit Types (u v f : R -> V) (phi : V) (T : seq interval) (I : interval).
Local Notation A := (@operator V).
Local Notation time := (0, t_end V).
Local Notation alpha := (coercivity V).
Local Notation beta := (operator_bound V).

(** * Norms and forms *)

Definition norm_L2 u : R := Num.sqrt (\int_(t in time) norm (u t) ^+ 2).

Definition norm_X u : R := Num.sqrt (\int_(t in time) (norm (u t) ^+ 2 + norm_dual (derivative u t) ^+ 2)).

Definition norm_Y v phi : R := Num.sqrt (\int_(t in time) norm (v t) ^+ 2 + pairing phi phi).

(* The paper's a(u, (v, phi)), and its right-hand side. *)
Definition space_time_form u v phi : R :=
  \int_(t in time) pairing (derivative u t + A (u t)) (v t) + pairing (u 0) phi.

Definition load f (u0 : V) v phi : R := \int_(t in time) pairing (f t) (v t) + pairing u0 phi.

(** * Functions on a partition *)

(* X_T. The intervals are closed, so u is continuous. *)
Definition trial_function T u := forall I, I \in T -> affine (within I) u.

(* The first part of a member of Y_T. *)
Definition step_function T v := forall I, I \in T -> forall t, inside I t -> v t = v (midpoint I).

(* A source may jump. *)
Definition piecewise_affine T f := forall I, I \in T -> affine (inside I) f.

(* These two stand for the Bochner spaces X and Y, which are not constructed. *)
Definition piecewise_smooth T u := forall I, I \in T -> smooth_on I u.
Definition piecewise_continuous T v := forall I, I \in T -> curve_on I v.

Definition cfl_condition (cfl : R) T := forall I, I \in T -> inverse_bound V * width I <= cfl.

(** * Solutions and the estimator *)

Definition solves_exactly f (u0 : V) T u :=
  [/\ piecewise_smooth T u, u 0 = u0 &
      forall I, I \in T -> forall t, inside I t -> derivative u t + A (u t) = f t].

Definition crank_nicolson f (u0 : V) T u :=
  [/\ trial_function T u, u 0 = u0 &
      forall I, I \in T -> slope I u + A (u (midpoint I)) = f (midpoint I)].

Definition indicator f u I : R :=
  width I * Num.sqrt (\int_(t in I) norm_dual (derivative f t - A (derivative u t)) ^+ 2).

(* The root of the sum of the squared indicators over those intervals of T that are in S. *)
Definition estimate f u T (S : pred interval) : R := Num.sqrt (\sum_(I <- T | S I) indicator f u I ^+ 2).

(** * Constants *)

Definition C_time : R := Num.sqrt (2 + beta ^+ 2 + embedding_bound V ^+ 2 / t_end V).

Definition amplification (cfl : R) : R := 1 + beta ^+ 2 * (1 + cfl ^+ 2 / 12).

Definition gamma_time (cfl : R) : R :=
  1 / Num.sqrt (Num.max (1 / alpha) (1 / alpha ^+ 2) * amplification cfl).

(* C_drel, and for cfl = 0 also C_rel. *)
Definition C_reliable (cfl : R) : R := Num.sqrt (amplification cfl / (12 * alpha ^+ 2)).

End Parabolic.
