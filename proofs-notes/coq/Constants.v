(* The explicit constants. `reference` computes the same ones, and tests/coq compares the two.
   They are meant for 0 < gamma <= C and 0 < kappa < 1. *)
From InfSup Require Import Prelude.

Section Growth.
Variables C gamma : R.

(* The Neumann series is damped by alpha. Each step multiplies its term by at most rho in the norm
   for p = 2 and K for p = 4. Interpolation with the weight t gives the rate of decay q. *)
Definition alpha : R := gamma ^+ 2 / C ^+ 4.
Definition rho_squared : R := 1 - (gamma / C) ^+ 4.
Definition K_LU : R := 1 + 4 * (gamma / C) ^+ 2.
Definition t_LU : R := (gamma / C) ^+ 2 / 18.
Definition q_LU : R := 1 - (gamma / C) ^+ 4 / 5.

(* Theorem 18: each factor is at most its constant times m^(1/p). *)
Definition p_LU : R := 1 / (1 / 2 - t_LU / 4).
Definition c_Uinv : R := 10 * C / gamma ^+ 2.
Definition c_L : R := C * c_Uinv.
Definition c_D : R := C + C ^+ 2 / gamma.
Definition c_Linv : R := c_D * c_Uinv.
Definition c_U : R := C * c_Linv.
Definition C_LU : R := c_L + c_U + c_Linv + c_Uinv.

(* Quasi-orthogonality holds with C(N) = C_qo (N + 2)^(1 - delta). *)
Definition delta_qo : R := t_LU / 2.
Definition C_qo : R := (C / gamma) ^+ 2 * c_U ^+ 2 / gamma ^+ 2.
Definition C_of (N : nat) : R := C_qo * N.+2%:R `^ (1 - delta_qo).

End Growth.

(* Lemma 5. *)
Definition D_of (kappa C_est C_rel : R) (C : nat -> R) (N : nat) : R :=
  1 + (kappa + C_est * C N.-1 * C_rel ^+ 2) / (1 - kappa).

(* Lemma 6. *)
Definition q_log (D : nat -> R) (N : nat) : R := ln (D N) - \sum_(1 <= j < N.+1) (D j)^-1.

(* Remark 7: D(N) <= D_tilde N^(1 - delta), and q_log <= -1 from N_star on. *)
Definition D_tilde (kappa C_est C_rel C_qo : R) : R := (1 + 2 * C_est * C_qo * C_rel ^+ 2) / (1 - kappa).
Definition N_star (D_tilde delta : R) : R := (D_tilde * (1 + 2 / delta)) `^ (2 / delta).

(* Linear convergence. *)
Definition C_lin (C_mon : R) : R := exp 1 * C_mon.
Definition q_lin (C gamma kappa C_est C_rel : R) : R :=
  exp (- 1 / (N_star (D_tilde kappa C_est C_rel (C_qo C gamma)) (delta_qo C gamma) + 1)).
