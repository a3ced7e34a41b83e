(* The rules for the real powers x `^ a of RealNumbers.v. *)
From InfSup Require Import Prelude.

Implicit Types x y a b : R.

Lemma power0 a : 0 `^ a = 0.
Proof. by with_strategy transparent [power] unfold power; rewrite eqxx. Qed.

Lemma power_gt0 x a : 0 < x -> 0 < x `^ a.
Proof. by move=> x0; rewrite powerE ?exp_gt0. Qed.

Lemma ln_power x a : 0 < x -> ln (x `^ a) = a * ln x.
Proof. by move=> x0; rewrite powerE ?expK. Qed.

Lemma lnV x : 0 < x -> ln x^-1 = - ln x.
Proof. by move=> x0; apply/eqP; rewrite -addr_eq0 -lnM ?invr_gt0 // mulVf ?ln1 // gt_eqF. Qed.

Lemma lnX x k : 0 < x -> ln (x ^+ k) = k%:R * ln x.
Proof. by move=> x0; rewrite -{1}(lnK x0) expMn expK. Qed.

Lemma ltr_ln x y : 0 < x -> x < y -> ln x < ln y.
Proof. by move=> x0 xy; rewrite ltNge -ler_exp !lnK -?ltNge //; exact: lt_trans xy. Qed.

Lemma power1 x : 0 <= x -> x `^ 1 = x.
Proof. by rewrite le0r => /predU1P[->|x0]; rewrite ?power0 // powerE // mul1r lnK. Qed.

Lemma power_nat x k : 0 < x -> x `^ k%:R = x ^+ k.
Proof. by move=> x0; rewrite powerE // -expMn lnK. Qed.

Lemma powerM x y a : 0 <= x -> 0 <= y -> (x * y) `^ a = x `^ a * y `^ a.
Proof.
rewrite !le0r => /predU1P[->|x0]; first by rewrite mul0r power0 mul0r.
move=> /predU1P[->|y0]; first by rewrite mulr0 power0 mulr0.
by rewrite !powerE ?mulr_gt0 // lnM // mulrDr expD.
Qed.

Lemma powerV x a : 0 < x -> x^-1 `^ a = (x `^ a)^-1.
Proof.
move=> x0; rewrite -[RHS]lnK ?invr_gt0 ?power_gt0 // lnV ?power_gt0 // ln_power //.
by rewrite powerE ?invr_gt0 // lnV // mulrN.
Qed.

Lemma power_power x a b : 0 <= x -> (x `^ a) `^ b = x `^ (a * b).
Proof.
rewrite le0r => /predU1P[->|x0]; first by rewrite !power0.
by rewrite powerE ?power_gt0 // ln_power // powerE // mulrCA mulrA.
Qed.

Lemma power_of_root x a : 0 <= x -> 0 < a -> (x `^ a^-1) `^ a = x.
Proof. by move=> x0 a0; rewrite power_power // mulVf ?gt_eqF // power1. Qed.

Lemma ler_power x y a : 0 <= a -> 0 <= x -> x <= y -> x `^ a <= y `^ a.
Proof.
move=> a0; rewrite le0r => /predU1P[->|x0] xy; first by rewrite power0 power_ge0.
by rewrite !powerE ?(lt_le_trans x0 xy) // ler_exp ler_wpmul2l ?ler_ln.
Qed.

Lemma ltr_power x y a : 0 < a -> 0 <= x -> x < y -> x `^ a < y `^ a.
Proof.
move=> a0; rewrite le0r => /predU1P[->|x0] xy; first by rewrite power0 power_gt0.
by rewrite !powerE ?(lt_trans x0 xy) // ltNge ler_exp -ltNge ltr_pmul2l ?ltr_ln.
Qed.

Lemma power_lt1 x a : 0 < a -> 0 < x < 1 -> x `^ a < 1.
Proof. by move=> a0 /andP[x0 x1]; rewrite powerE // exp_lt1 // pmulr_rlt0 // -ln1 ltr_ln. Qed.

Lemma nat_floor x : 0 <= x -> exists N : nat, N%:R <= x /\ x < N.+1%:R.
Proof.
move=> x0; case: (ex_minnP (nat_above x)) => -[|N] above least; first by exfalso; lra.
by exists N; split=> //; rewrite leNgt; apply/negP => /least; rewrite ltnn.
Qed.
