(* The Taylor coefficients of (1 - z)^(-a), of which the factors of the Cauchy matrices are made.

     rising a k      a (a + 1) ... (a + k - 1) / k!, which behaves like k^(a - 1)
     toeplitz a i k  rising a (k - i) for i <= k, and 0 otherwise *)
From InfSup Require Import Prelude Powers.

Fixpoint rising (a : R) (k : nat) : R := if k is j.+1 then (a + j%:R) * rising a j / j.+1%:R else 1.
Arguments rising : simpl never.
Definition toeplitz (a : R) (i k : nat) : R := if (i <= k)%N then rising a (k - i) else 0.
Implicit Types a b : R.

Lemma rising0 a : rising a 0 = 1.
Proof. by []. Qed.

Lemma risingS a k : k.+1%:R * rising a k.+1 = (a + k%:R) * rising a k.
Proof. by rewrite mulrC; apply: divfK; rewrite pnatr_eq0. Qed.

Lemma rising_gt0 a k : 0 < a -> 0 < rising a k.
Proof.
move=> a0; elim: k => [|k IH]; first exact: ltr01.
by rewrite -(pmulr_rgt0 _ (ltr0Sn _ k)) risingS mulr_gt0 // ltr_paddr ?ler0n.
Qed.
Global Opaque rising.

Lemma cancel_successor k (x y : R) : k.+1%:R * x = k.+1%:R * y -> x = y.
Proof. by apply: mulfI; rewrite pnatr_eq0. Qed.

Lemma rising1 k : rising 1 k = 1.
Proof.
elim: k => [|k IH]; first exact: rising0.
by apply: (@cancel_successor k); rewrite risingS IH mulrS.
Qed.

Lemma rising_shift a k : (a + k%:R) * rising a k = a * rising (a + 1) k.
Proof.
elim: k => [|k IH]; first by rewrite !rising0 addr0.
apply: (@cancel_successor k); rewrite mulrCA [RHS]mulrCA !risingS IH mulrS.
by rring.
Qed.

Lemma rising_decreasing a i k : 0 < a -> a <= 1 -> (i <= k)%N -> rising a k <= rising a i.
Proof.
move=> a0 a1 /subnK <-; elim: (k - i)%N => // j; apply: le_trans.
rewrite addSn -(ler_pmul2l (ltr0Sn _ (j + i))) risingS ler_pmul2r ?rising_gt0 //.
by rewrite mulrS ler_add2r.
Qed.

(* Bernoulli's inequality, from the concavity of the logarithm. *)
Lemma bernoulli b (x : R) : 0 <= b <= 1 -> 0 < x -> x `^ b <= 1 - b + b * x.
Proof.
move=> /andP[b0 b1] x0; set m := 1 - b + b * x; have m0 : 0 < m by rewrite /m; nra.
have inverse0 : 0 < m^-1 by rewrite invr_gt0.
have at_x := ln_le (mulr_gt0 x0 inverse0); have at_1 := ln_le inverse0.
rewrite lnM // lnV // in at_x; rewrite lnV // in at_1.
have one : (1 - b + b * x) / m = 1 by rewrite divff ?gt_eqF.
rewrite powerE // -(lnK m0) ler_exp; clearbody m; move: m^-1 one at_x at_1 {inverse0} => w.
nra.
Qed.

Lemma rising_growth b k : 0 <= b <= 1 -> k.+1%:R `^ b <= rising (b + 1) k.
Proof.
move=> b01; elim: k => [|k IH]; first by rewrite rising0 powerE ?ltr01 // ln1 mulr0 exp0.
have k0 : 0 < k.+1%:R :> R by rewrite ltr0n.
have ratio0 : 0 < k.+2%:R / k.+1%:R :> R by rewrite divr_gt0 ?ltr0n.
rewrite -[k.+2%:R](divfK (lt0r_neq0 k0)) (powerM _ (ltW ratio0) (ltW k0)).
apply: le_trans (ler_pmul (power_ge0 _ _) (power_ge0 _ _) (bernoulli b01 ratio0) IH) _.
rewrite -(ler_pmul2l k0) risingS mulrA le_eqVlt; apply/predU1l; congr (_ * _).
by move: k0; rewrite [k.+2%:R]mulrS [k.+1%:R]mulrS; clear; rfield.
Qed.

(* A factor that is linear in k + 1 - i takes one step back in the second sequence. *)
Lemma step_back b k (g : nat -> R) :
  \sum_(i < k.+2) g i * ((k.+1%:R - i%:R) * rising b (k.+1 - i))
  = \sum_(i < k.+1) g i * ((b + k%:R - i%:R) * rising b (k - i)).
Proof.
rewrite big_ord_recr /= subrr mul0r mulr0 addr0; apply: eq_bigr => i _.
have ik : (i <= k)%N := ltn_ord i.
by rewrite -addrA -!natrB ?(leqW ik) // subSn // risingS.
Qed.

(* The powers of 1 - z multiply. *)
Lemma vandermonde a b k : \sum_(i < k.+1) rising a i * rising b (k - i) = rising (a + b) k.
Proof.
elim: k => [|k IH]; first by rewrite big_ord1 !rising0 mulr1.
apply: (@cancel_successor k); rewrite risingS -IH !mulr_sumr.
transitivity (\sum_(i < k.+2) i%:R * rising a i * rising b (k.+1 - i)
            + \sum_(i < k.+2) rising a i * ((k.+1%:R - i%:R) * rising b (k.+1 - i))).
  by rewrite -big_split; apply: eq_bigr => i _ /=; rring.
rewrite step_back big_ord_recl 2!mul0r add0r -big_split; apply: eq_bigr => i _.
by rewrite lift0 risingS subSS /=; rring.
Qed.

Lemma rising_sum a k : \sum_(i < k.+1) rising a i = rising (a + 1) k.
Proof. by rewrite -vandermonde; apply: eq_bigr => i _; rewrite rising1 mulr1. Qed.

(** * The triangular Toeplitz matrices *)

Lemma toeplitz_below a i k : (k < i)%N -> toeplitz a i k = 0.
Proof. by rewrite /toeplitz ltnNge => /negPf->. Qed.

Lemma toeplitz_diagonal a i : toeplitz a i i = 1.
Proof. by rewrite /toeplitz leqnn subnn rising0. Qed.

Lemma toeplitz_shift a N i k : toeplitz a (N + i) (N + k) = toeplitz a i k.
Proof. by rewrite /toeplitz leq_add2l subnDl. Qed.

Lemma toeplitz_ge0 a i k : 0 < a -> 0 <= toeplitz a i k.
Proof. by move=> a0; rewrite /toeplitz; case: ifP => // _; exact/ltW/rising_gt0. Qed.

Lemma toeplitz_column a n k (g : nat -> R) : (k < n)%N ->
  \sum_(j < n) g j * toeplitz a j k = \sum_(j < k.+1) g j * rising a (k - j).
Proof.
move=> kn; rewrite (big_ord_widen _ (fun j => g j * rising a (k - j)) kn) [RHS]big_mkcond.
by apply: eq_bigr => j _; rewrite /toeplitz ltnS; case: ifP; rewrite ?mulr0.
Qed.

Lemma toeplitz_product a b n i k : (k < n)%N ->
  \sum_(j < n) toeplitz a i j * toeplitz b j k = toeplitz (a + b) i k.
Proof.
move=> /(toeplitz_column b (toeplitz a i))->; elim: i k => [|i IH] k.
  by rewrite {2}/toeplitz subn0 -vandermonde; apply: eq_bigr => j _; rewrite /toeplitz subn0.
rewrite big_ord_recl toeplitz_below // mul0r add0r.
by case: k => [|k]; [rewrite big_ord0 | exact: IH].
Qed.

(** * The identity behind the LU factors *)

Lemma no_pole b (j k : nat) : 0 < b < 1 -> b + k%:R - j%:R != 0.
Proof.
move=> /andP[b0 b1]; have [|] := leqP j k; rewrite -(ler_nat [numDomainType of R]) ?[k.+1%:R]mulrS; lra.
Qed.

(* In i, both sides obey the recursion (b + k - i - 1) T(i + 1) = (k - i) T(i). *)
Lemma partial_fractions b i k : 0 < b < 1 ->
  \sum_(j < i.+1) rising (1 - b) j / (b + k%:R - j%:R) * rising b (i - j)
  = toeplitz b i k / (b * rising (b + 1) k).
Proof.
move=> b01; have /andP[b0 _] := b01; have pole j := no_pole j k b01.
elim: i => [|i IH].
  rewrite big_ord1 /= !rising0 subr0 mulr1 div1r /toeplitz subn0 -rising_shift invfM /=.
  by rewrite mulrCA divff ?mulr1 // gt_eqF ?rising_gt0.
have right_side : (b + k%:R - i.+1%:R) * toeplitz b i.+1 k = (k%:R - i%:R) * toeplitz b i k.
  rewrite /toeplitz; case: ltngtP => [ik|_|->]; rewrite ?subrr ?mul0r ?mulr0 //.
  by rewrite -addrA -!natrB ?(ltnW ik) // -(subnSK ik) risingS.
apply: (mulfI (pole i.+1)); rewrite [RHS]mulrA right_side -[RHS]mulrA -IH.
pose g j := rising (1 - b) j / (b + k%:R - j%:R).
have divide l x : (\sum_(j < l.+1) g j * rising b (l - j)) * (b + k%:R - x)
    = 1 - \sum_(j < l.+1) g j * ((x - j%:R) * rising b (l - j)).
  rewrite -[X in _ = X - _](rising1 l) -[in rising 1 l](subrK b 1) -vandermonde -sumrB mulr_suml.
  apply: eq_bigr => j _; rewrite -[rising (1 - b) j](divfK (pole j)) -/(g j).
  by move: (g j) => y; rring.
rewrite [LHS]mulrC [RHS]mulrC divide step_back -divide; congr (_ * _).
by rring.
Qed.
