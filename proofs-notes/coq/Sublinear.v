(* Remark 7: sublinear growth of C(N) or D(N) meets the condition q_log < 0 of Lemma 6. *)
From InfSup Require Import Prelude Definitions Constants Convergence.

Definition tends_to_minus_infinity (s : nat -> R) :=
  forall b : R, exists N0, forall N, (N0 <= N)%N -> s N <= b.

Lemma D_of_le (kappa C_est C_rel c y : R) C N :
  0 < kappa < 1 -> 0 < C_est -> 1 <= y -> C N.-1 <= 2 * c * y ->
  D_of kappa C_est C_rel C N <= D_tilde kappa C_est C_rel c * y.
Proof.
move=> /andP[k0 k1] /ltW est0 y1 /(ler_wpmul2l (mulr_ge0 est0 (sqr_ge0 C_rel))) le.
have -> : D_of kappa C_est C_rel C N = (1 + C_est * C N.-1 * C_rel ^+ 2) / (1 - kappa).
  by rewrite /D_of; rfield.
by rewrite /D_tilde [leRHS]mulrAC ler_wpmul2r ?invr_ge0 //; lra.
Qed.

Section Sublinear.
Variables (D : nat -> R) (Dt delta : R).
Hypotheses (delta_gt0 : 0 < delta) (delta_le1 : delta <= 1).
Hypothesis growth : forall N, (0 < N)%N -> 1 < D N <= Dt * N%:R `^ (1 - delta).

Lemma growth_constant_gt1 : 1 < Dt.
Proof. by have /andP[] := growth (ltn0Sn 0); rewrite powerE ?ltr01 // ln1 mulr0 exp0; lra. Qed.

(* With y = N^(delta/2), the sum in q_log is at least y^2 / Dt and the logarithm is O(y). *)
Lemma q_log_le N (b : R) : (0 < N)%N -> 1 <= b ->
  Dt * (b + 2 / delta) <= exp (delta / 2 * ln N%:R) -> q_log D N <= - b.
Proof.
move=> N0 b1; have Dt1 := growth_constant_gt1; have Dt0 : 0 < Dt by lra.
have N0' : 0 < N%:R :> R by rewrite ltr0n.
have lnN0 : 0 <= ln N%:R by rewrite ln_ge0 // ler1n.
set y := exp _ => large; set B := Dt * exp ((1 - delta) * ln N%:R).
have B0 : 0 < B by rewrite mulr_gt0 ?exp_gt0.
have below j : (0 < j <= N)%N -> 0 < D j /\ D j <= B.
  move=> /andP[j0 jN]; have /andP[D1 le] := growth j0; split; first lra.
  apply: le_mul_trans le (ltW Dt0) _; rewrite powerE ?ltr0n // ler_exp ler_wpmul2l //; first lra.
  by rewrite ler_ln ?ltr0n ?ler_nat.
have sum_ge : y ^+ 2 / Dt <= \sum_(1 <= j < N.+1) (D j)^-1.
  apply: (@le_trans _ _ (\sum_(1 <= j < N.+1) B^-1)); last first.
    by apply: ler_sum_nat => j /below[D0 DB]; rewrite lef_pinv.
  rewrite sumr_const_nat subn1 /= -[leRHS]mulr_natl ler_pdivl_mulr // mulrA divfK ?gt_eqF //.
  by rewrite -[leRHS](lnK N0') /y expMn -expD ler_exp; lra.
have [|D0 /(ler_ln D0)] := below N; first by rewrite N0 leqnn.
rewrite lnM ?exp_gt0 // expK /q_log => lnD.
have y_ge : 1 + delta / 2 * ln N%:R <= y by exact: exp_ge1D.
have d2 : 0 < 2 / delta by rewrite divr_gt0 //; lra.
have lnN : ln N%:R <= 2 / delta * y by rewrite mulrAC ler_pdivl_mulr //; lra.
have : y * (b + 2 / delta) <= y ^+ 2 / Dt by rewrite ler_pdivl_mulr //; nra.
have Dty : Dt <= y by nra.
by have := ln_le Dt0; nra.
Qed.

Lemma q_log_le_from N (b : R) : 1 <= b ->
  (Dt * (b + 2 / delta)) `^ (2 / delta) <= N%:R -> (0 < N)%N /\ q_log D N <= - b.
Proof.
move=> b1; have Dt1 := growth_constant_gt1; have d2 : 0 < 2 / delta by rewrite divr_gt0 //; lra.
have base0 : 0 < Dt * (b + 2 / delta) by nra.
rewrite powerE // => large; have N0 := lt_le_trans (exp_gt0 _) large; rewrite ltr0n in N0.
split=> //; apply: q_log_le => //; rewrite -[leLHS]lnK // ler_exp.
by have := ler_ln (exp_gt0 _) large; rewrite expK mulrAC ler_pdivr_mulr //; lra.
Qed.

Theorem remark_7_explicit N0 : N_star Dt delta <= N0%:R -> (0 < N0)%N /\ q_log D N0 <= - 1.
Proof. exact: q_log_le_from. Qed.

Lemma q_log_unbounded : tends_to_minus_infinity (q_log D).
Proof.
move=> b; have [N0 large] := nat_above ((Dt * (1 + `|b| + 2 / delta)) `^ (2 / delta)).
exists N0 => N; rewrite -(ler_nat [numDomainType of R]) => N0N.
have [||_] := @q_log_le_from N (1 + `|b|); [by rewrite ler_addl | lra |].
by have := ler_norm (- b); rewrite normrN; lra.
Qed.

(* Lemma 6 for the first integer N_0 from N_star on. *)
Lemma linear_convergence_of_sublinear eta (C_mon : R) :
  summability eta D -> 0 < C_mon -> quasi_monotonicity eta C_mon ->
  linear_convergence eta (C_lin C_mon) (exp (- 1 / (N_star Dt delta + 1))).
Proof.
move=> summable mon0 monotone l k; have star0 : 0 <= N_star Dt delta by exact: power_ge0.
have D1 N (N0 : (0 < N)%N) : 1 < D N by case/andP: (growth N0).
have [N0 [N0_gt0 /remark_7_explicit[_ negative] small]] := nat_ceiling star0.
apply: le_trans (linear_convergence_from D1 summable N0_gt0 negative (ltrN10 _) mon0 monotone l k) _.
rewrite ler_wpmul2r ?sqr_ge0 // opprK [C_mon * _]mulrC ler_pmul2l ?mulr_gt0 ?exp_gt0 //.
rewrite ler_expn2r ?nnegrE ?exp_ge0 // ler_exp !mulN1r ler_opp2 lef_pinv ?posrE ?ltr0n //.
by rewrite ltr_paddl ?ltr01.
Qed.

End Sublinear.

Theorem remark_7 (kappa C_est C_rel c delta : R) (C : nat -> R) :
  0 < kappa < 1 -> 0 < C_est -> 0 < delta <= 1 -> (forall N, 0 <= C N) ->
  (forall N, (0 < N)%N -> C N <= c * N%:R `^ (1 - delta)) ->
  let D := D_of kappa C_est C_rel C in
  (exists Dt, forall N, (0 < N)%N -> D N <= Dt * N%:R `^ (1 - delta)) /\
  tends_to_minus_infinity (q_log D).
Proof.
move=> kappa01 est0 /andP[d0 d1] C0 growth D.
have bound N : (0 < N)%N -> D N <= D_tilde kappa C_est C_rel (`|c| + C 0%N) * N%:R `^ (1 - delta).
  move=> N0; have y1 : 1 <= N%:R `^ (1 - delta) by rewrite power_ge1 ?ler1n //; lra.
  apply: D_of_le => //; have := C0 0%N; have := normr_ge0 c; have := ler_norm c.
  case: N N0 y1 => [|[|N]] // _ y1; first by rewrite [1.-1]/=; nra.
  have : N.+1%:R `^ (1 - delta) <= 1 * N.+2%:R `^ (1 - delta).
    by apply: power_le_scaled; rewrite ?ltr0n ?mul1r ?ler_nat //; lra.
  by rewrite [N.+2.-1]/=; have := growth _ (ltn0Sn N); have := power_ge0 N.+1%:R (1 - delta); nra.
split; first by eexists; exact: bound.
by apply: (q_log_unbounded d0 d1) => N N0; rewrite D_of_gt1 //; exact: bound.
Qed.

(* The borderline case: "sufficiently small" is limsup D(N) / N < 1. *)
Theorem remark_7_borderline (D : nat -> R) (c : R) N1 :
  c < 1 -> (forall N, (0 < N)%N -> 1 < D N) -> (forall N, (N1 < N)%N -> D N <= c * N%:R) ->
  tends_to_minus_infinity (q_log D).
Proof.
move=> c1 D1 growth b; have D0 N : (0 < N)%N -> 0 < D N by move/D1; lra.
have c0 : 0 < c by have := lt_le_trans (D0 _ (ltn0Sn N1)) (growth _ (leqnn _)); rewrite pmulr_lgt0 ?ltr0n.
have harmonic N : (N1 <= N)%N -> ln N.+1%:R - ln N1.+1%:R <= c * \sum_(1 <= j < N.+1) (D j)^-1.
  move/subnK <-; elim: (N - N1)%N => [|k IH].
    by rewrite subrr pmulr_rge0 // big_nat sumr_ge0 // => j /andP[/D0/ltW]; rewrite invr_ge0.
  rewrite addSn big_nat_recr //=; have := growth (k + N1).+1 (leq_addl _ _).
  move: (k + N1)%N IH => j IH le; have j0 : 0 < j.+1%:R :> R by rewrite ltr0n.
  have : j.+1%:R^-1 <= c / D j.+1 by rewrite ler_pdivl_mulr ?D0 // ler_pdivr_mull // mulrC.
  suff : ln j.+2%:R <= ln j.+1%:R + j.+1%:R^-1 by lra.
  rewrite -ler_exp expD !lnK ?ltr0n //; apply: le_trans (ler_wpmul2l (ltW j0) (exp_ge1D _)).
  by rewrite mulrDr mulr1 divff ?gt_eqF // addrC -mulrS.
have [N0 large] := nat_above (exp ((c * ln c + ln N1.+1%:R - c * b) / (1 - c))).
exists (maxn N0 N1.+1) => N; rewrite geq_max => /andP[N0N N1N]; have Npos : (0 < N)%N by lia.
have /(ler_ln (exp_gt0 _)) : exp ((c * ln c + ln N1.+1%:R - c * b) / (1 - c)) <= N%:R.
  by apply: le_trans (ltW large) _; rewrite ler_nat.
rewrite expK ler_pdivr_mulr; last lra.
have := ler_ln (D0 _ Npos) (growth _ N1N); rewrite lnM ?ltr0n // => /(ler_wpmul2l (ltW c0)).
have : ln N%:R <= ln N.+1%:R by rewrite ler_ln ?ltr0n ?ler_nat.
by rewrite -[_ <= b](ler_pmul2l c0) /q_log; have := harmonic _ (ltnW N1N); lra.
Qed.
