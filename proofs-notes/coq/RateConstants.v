(* The explicit constants of Theorem 3, in the order of its steps. c holds the constants of the axioms.
   They are meant for 0 < gamma <= C, 0 < theta < theta_star and s > 0. *)
From InfSup Require Import Prelude Definitions Constants Halving Adaptivity.

Section Steps.
Variables (c : axiom_constants) (theta : R).

(* Estimator reduction holds for each weight d of Young's inequality with 0 < d < d_max. *)
Definition d_max : R := (1 - q_red c) * theta / (1 - theta).
Definition kappa_for (d : R) : R := 1 + d - (1 + d - q_red c) * theta.
Definition C_est_for (d : R) : R := C_red c + (1 + 1 / d) * C_stab c ^+ 2.

(* We take d = d_max / 2, for which kappa = 1 - (1 - q_red) theta / 2. *)
Definition kappa_of : R := kappa_for (d_max / 2).
Definition C_est_of : R := C_est_for (d_max / 2).

(* Quasi-monotonicity. *)
Definition C_mon_of : R := 2 + (C_red c + 2 * C_stab c ^+ 2) * C_dlr c ^+ 2.

(* Optimality of Doerfler's marking. *)
Definition theta_star : R := 1 / (1 + C_stab c ^+ 2 * C_dlr c ^+ 2).
Definition lambda_of : R := Num.sqrt (1 - theta) - C_stab c * C_dlr c * Num.sqrt theta.

End Steps.

(* Linear convergence. With K = C / gamma, the halving bound has C(N - 1) <= 2 C_step N^(1 - delta). *)
Definition C_step (K : R) : R := Num.min (4 * K ^+ 2) (K ^+ 4).
Definition delta_halving (K : R) : R := 1 - ln (1 + cosine K) / ln 2.
Definition q_rate (c : axiom_constants) (K theta : R) : R :=
  let Dt := D_tilde (kappa_of c theta) (C_est_of c theta) (C_dlr c) (C_step K) in
  exp (- 1 / (N_star Dt (delta_halving K) + 1)).

(* The geometric sum, from linear convergence with the constants C_lin and q. *)
Definition C_geo (C_lin q s : R) : R :=
  let r := q `^ (2 * s)^-1 in C_lin `^ (2 * s)^-1 * r / (1 - r).

(* Counting. *)
Definition C_rate (F : mesh_family) (C_mon C_ref lambda C_geo s : R) : R :=
  Num.sqrt C_mon * ((size (initial F))%:R + C_clos F * C_ref * C_geo / lambda `^ s^-1) `^ s.

(* The constant of Theorem 3, first from any constants of linear convergence and then from the proved ones. *)
Definition C_opt_from F c (C_lin q theta s : R) : R :=
  C_rate F (C_mon_of c) (C_ref c) (lambda_of c theta) (C_geo C_lin q s) s.
Definition C_opt F c (C gamma theta s : R) : R :=
  C_opt_from F c (C_lin (C_mon_of c)) (q_rate c (C / gamma) theta) theta s.

(* An estimator that is only equivalent, with the constant C_eq, to one with the constants c. *)
Definition C_opt_equivalent F c (C_eq C gamma theta s : R) : R :=
  let geometric := C_geo (C_lin (C_mon_of c)) (q_rate c (C / gamma) (theta / C_eq)) s in
  Num.sqrt C_eq * C_rate F (C_mon_of c) (C_ref c) (lambda_of c (C_eq * theta)) geometric s.

(* The same if it has (A1) and (A4) itself, with the constants c'. *)
Definition C_opt_without_A2 F c c' (C_eq C gamma theta s : R) : R :=
  let geometric := C_geo (C_lin (C_mon_of c)) (q_rate c (C / gamma) (theta / C_eq)) s in
  Num.sqrt C_eq * C_rate F (C_mon_of c) (C_ref c') (lambda_of c' theta / Num.sqrt C_eq) geometric s.
