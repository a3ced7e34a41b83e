(* A family of stable matrices whose LU factors grow like n^b, for each b in (0, 1/2).

     cauchy b n        the matrix with the entries sin(pi b) / (pi (b + k - j))
     cauchy_Linv b n   the inverse of its factor L, in closed form
     cauchy_U b n      its factor U, in closed form

   It is the Toeplitz matrix of the symbol exp(i b (t - pi)) on [0, 2 pi], which has modulus 1 and a real part
   of at least cos(pi b). We bound it on vectors with entries in any inner product space, since SharpSums.v
   needs that. *)
From InfSup Require Import Prelude Definitions Powers Norms Blocks Factorization Bases Remarks Hilbert.
From InfSup Require Import Trigonometry Binomials.

Definition cauchy_entry (b : R) (j k : nat) : R := sin (pi * b) / (pi * (b + k%:R - j%:R)).
Definition cauchy (b : R) n : 'M[R]_n := \matrix_(j, k) cauchy_entry b j k.

Definition column_scale (b : R) (k : nat) : R := sin (pi * b) / pi / (b * rising (b + 1) k).
Definition cauchy_Linv (b : R) n : 'M[R]_n :=
  \matrix_(i, j) (rising (1 - b) j * toeplitz b j i / rising (1 - b) i).
Definition cauchy_U (b : R) n : 'M[R]_n :=
  \matrix_(i, k) (column_scale b k * toeplitz b i k / rising (1 - b) i).

Section Sums.
Variables (X : inner_space) (n : nat).
Implicit Types x y : 'I_n -> X.

Lemma inner_sums (f g : 'I_n -> R) x y :
  inner (\sum_j f j *: x j) (\sum_k g k *: y k) = \sum_j \sum_k f j * g k * inner (x j) (y k).
Proof.
rewrite (form_sum (inner_form _)); apply: eq_bigr => j _.
by rewrite (form_sum (inner_form_right _)) mulr_sumr; apply: eq_bigr => k _; rewrite mulrA.
Qed.

Lemma inner_le_squares (v w : X) : 2 * inner v w <= norm v ^+ 2 + norm w ^+ 2.
Proof. by have := inner_le v w; have := sqr_ge0 (norm v - norm w); lra. Qed.

(** * Fourier series *)

(* The real part of exp(i phi) times the inner product of the Fourier series of x and y at t. *)
Definition wave (phi : R) x y (t : R) : R :=
  \sum_j \sum_k inner (x j) (y k) * cos ((k%:R - j%:R) * t + phi).

Lemma wave_parts (phi psi t : R) x y :
  let series f (z : 'I_n -> X) (shift : R) := \sum_(k < n) f (k%:R * t + shift) *: z k in
  wave (psi - phi) x y t
  = inner (series cos x phi) (series cos y psi) + inner (series sin x phi) (series sin y psi).
Proof.
rewrite /= !inner_sums -big_split; apply: eq_bigr => j _; rewrite -big_split; apply: eq_bigr => k _ /=.
have -> : (k%:R - j%:R) * t + (psi - phi) = k%:R * t + psi - (j%:R * t + phi) by rring.
by rewrite cosB; rring.
Qed.

Lemma wave_ge0 x t : 0 <= wave 0 x x t.
Proof. by rewrite -[in leRHS](subrr 0) wave_parts -!norm_sqr addr_ge0 ?sqr_ge0. Qed.

Lemma wave_bound phi x y t : 2 * wave phi x y t <= wave 0 x x t + wave 0 y y t.
Proof.
have := wave_parts 0 phi t x y; have := wave_parts 0 0 t x x; have := wave_parts phi phi t y y.
rewrite /= !subrr subr0 -!norm_sqr => -> -> ->.
by rewrite mulrDr addrACA ler_add ?inner_le_squares.
Qed.

(* The terms with a sine cancel in pairs. *)
Lemma wave_phase phi x t : wave phi x x t = cos phi * wave 0 x x t.
Proof.
suff : wave phi x x t + wave phi x x t = 2 * cos phi * wave 0 x x t by lra.
rewrite {2}/wave exchange_big -big_split mulr_sumr; apply: eq_bigr => j _.
rewrite -big_split mulr_sumr; apply: eq_bigr => k _ /=.
rewrite (inner_sym (x k)) -(opprB k%:R j%:R) mulNr -{1 2}[phi]opprK addr0 !cosB !(cosN, sinN).
by rring.
Qed.

Lemma mean_of_wave x : has_mean (wave 0 x x) (\sum_j norm (x j) ^+ 2).
Proof.
have harmonic (j k : 'I_n) : has_mean (fun t => cos ((k%:R - j%:R) * t + 0)) (k == j)%:R.
  have [->|differ] := eqVneq k j.
    by apply: mean_ext (mean_constant 1) _ _ => // t; rewrite subrr mul0r addr0 cos0.
  apply: mean_ext (mean_cos 0 _) (frefl _) _; first by rewrite subr_eq0 eqr_nat.
  by rewrite [_ + 0]addrC sin_periodic subrr mul0r.
apply: mean_sum => j; apply: mean_ext (mean_sum _ (fun k => meanZ _ (harmonic j k))) (frefl _) _.
by rewrite (bigD1 j) //= eqxx mulr1 norm_sqr big1 ?addr0 // => k /negPf->; rewrite mulr0.
Qed.

Variable b : R.
Hypothesis b01 : 0 < b < 1.

Definition cauchy_form x y : R := \sum_j \sum_k inner (x j) (y k) * cauchy_entry b j k.

Lemma mean_of_symbol x y : has_mean (fun t => wave (b * (t - pi)) x y t) (cauchy_form x y).
Proof.
apply: mean_sum => j; apply: mean_sum => k; apply: meanZ.
apply: mean_ext (mean_cos (- (pi * b)) (no_pole j k b01)) _ _ => [t|]; first by congr cos; rring.
have -> : (b + k%:R - j%:R) * (2 * pi) - pi * b = pi * b + (k%:R - j%:R) * (2 * pi) by rring.
rewrite sin_periodic sinN /cauchy_entry -mulrA [(2 * _)^-1]invfM mulrA; congr (_ * _).
lra.
Qed.

Theorem cauchy_bounded x y : 2 * cauchy_form x y <= \sum_j norm (x j) ^+ 2 + \sum_k norm (y k) ^+ 2.
Proof.
apply: mean_le (meanZ 2 (mean_of_symbol x y)) (meanD (mean_of_wave x) (mean_of_wave y)) _ => t _ _.
exact: wave_bound.
Qed.

Theorem cauchy_coercive x : cos (pi * b) * (\sum_j norm (x j) ^+ 2) <= cauchy_form x x.
Proof.
apply: mean_le (meanZ _ (mean_of_wave x)) (mean_of_symbol x x) _ => t t0 t1.
rewrite [leRHS]wave_phase ler_wpmul2r ?wave_ge0 //; have /andP[b0 b1] := b01.
have [late|early] := lerP pi t; last rewrite -[leRHS]cosN.
- by apply: cos_decreasing; nra.
- by apply: cos_decreasing; nra.
Qed.

(* Both bounds in one: the angle between q and its image p is at most pi b. *)
Lemma cauchy_sector (q p : 'I_n -> X) : 0 <= cos (pi * b) ->
  (forall k : 'I_n, p k = \sum_(j < n) cauchy_entry b j k *: q j) ->
  0 <= \sum_k (2 * inner (p k) (q k) - cos (pi * b) * (norm (p k) ^+ 2 + norm (q k) ^+ 2)).
Proof.
move=> cos0 image; have formE y : cauchy_form q y = \sum_k inner (p k) (y k).
  rewrite /cauchy_form exchange_big; apply: eq_bigr => k _; rewrite image (form_sum (inner_form _)).
  by apply: eq_bigr => j _; rewrite mulrC.
have shorter : \sum_k norm (p k) ^+ 2 <= \sum_k norm (q k) ^+ 2.
  by have := cauchy_bounded q p; rewrite formE -(eq_bigr _ (fun k _ => norm_sqr (p k))); lra.
rewrite sumrB -!mulr_sumr big_split /= -formE.
by have := cauchy_coercive q; have := ler_wpmul2l cos0 shorter; lra.
Qed.

End Sums.

(** * The matrix is stable *)

Definition real_line : inner_space.
Proof.
apply: (@InnerSpace [lmodType R of R^o] (fun x y : R => x * y) (@mulrC _)) => [c x y z|x nonzero].
  by rewrite mulrDl mulrA.
by rewrite -expr2 lt0r sqr_ge0 sqrf_eq0 nonzero.
Defined.

Section Matrix.
Variables (b : R) (n : nat).
Hypothesis b01 : 0 < b < 1.
Local Notation M := (cauchy b n).
Let entries (x : 'cV[R]_n) j : real_line := x j ord0.

Let entries_norm x : \sum_j norm (entries x j) ^+ 2 = norm2 x ^+ 2.
Proof. by rewrite norm2_vector; apply: eq_bigr => j _; rewrite norm_sqr. Qed.

Let entries_form x y : cauchy_form b (entries x) (entries y) = dot (M *m y) x.
Proof.
rewrite dotE; apply: eq_bigr => j _; rewrite big_ord1 mxE mulr_suml; apply: eq_bigr => k _.
by rewrite mxE /entries /=; rring.
Qed.

Lemma cauchy_norm : spectral M <= 1.
Proof.
apply: spectral_le => [|x]; rewrite ?ler01 // mul1r le_of_sqr //.
have := cauchy_bounded b01 (entries (M *m x)) (entries x).
by rewrite entries_form !entries_norm -norm2_sqr; lra.
Qed.

Theorem cauchy_stable (C : R) m blk : 0 < C -> 0 < cos (pi * b) ->
  stable_matrix C (C * cos (pi * b)) m blk (C *: M).
Proof.
move=> C0 cos0; apply: stable_of_coercive (mulr_gt0 C0 cos0) _ _ => [|x].
  by apply: le_trans (spectralZ _ _) _; rewrite gtr0_norm // ger_pmulr // cauchy_norm.
rewrite -scalemxAl dotZl -mulrA ler_pmul2l // -entries_form -entries_norm.
exact: cauchy_coercive.
Qed.

(** * Its factors *)

Lemma cauchy_row i k : (i < n)%N ->
  \sum_(j < n) rising (1 - b) j * cauchy_entry b j k * toeplitz b j i = column_scale b k * toeplitz b i k.
Proof.
move=> /(toeplitz_column b (fun j => rising (1 - b) j * cauchy_entry b j k))->.
rewrite /column_scale [RHS]mulrAC -[RHS]mulrA -(partial_fractions i k b01) mulr_sumr.
by apply: eq_bigr => j _; rewrite /cauchy_entry invfM; rring.
Qed.

Let weight_gt0 i : 0 < rising (1 - b) i.
Proof. by apply: rising_gt0; rewrite subr_gt0; case/andP: b01. Qed.

Lemma cauchy_elimination : cauchy_Linv b n *m M = cauchy_U b n.
Proof.
apply/matrixP => i k; rewrite !mxE -cauchy_row // mulr_suml.
by apply: eq_bigr => j _; rewrite !mxE; rring.
Qed.

(* The product of the closed form and L is unit lower triangular and also upper triangular. *)
Theorem cauchy_factors L U : block_LU (scalar_blocks n) M L U -> U \in unitmx ->
  invmx L = cauchy_Linv b n /\ U = cauchy_U b n.
Proof.
move=> LU regular; have [MLU lower upper] := LU; set B := cauchy_Linv b n.
have B_lower (i j : 'I_n) : (i <= j)%N -> B i j = (i == j)%:R.
  rewrite leq_eqVlt mxE -val_eqE /=; case: eqP => [-> _|_ /toeplitz_below->]; last by rewrite mulr0 mul0r.
  by rewrite toeplitz_diagonal mulr1 divff ?gt_eqF.
have BL_upper : block_upper (scalar_blocks n) (B *m L).
  rewrite -[B *m L](mulmxK regular) -(mulmxA B) -MLU cauchy_elimination.
  by apply: upper_mul (upper_inv regular upper) => i k ki; rewrite mxE toeplitz_below // mulr0 mul0r.
have BL : B *m L = 1%:M.
  apply/matrixP => i k; rewrite [RHS]mxE; have [ik|ki] := leqP i k; last first.
    by rewrite BL_upper // -val_eqE gtn_eqF.
  rewrite -B_lower // -[in RHS](mulmx1 B) [LHS]mxE [RHS]mxE; apply: eq_bigr => j _.
  have [ji|ij] := leqP j i; first by rewrite lower ?[1%:M j k]mxE //; exact: leq_trans ik.
  by rewrite B_lower ?(ltnW ij) // -val_eqE ltn_eqF // !mul0r.
have inverse : invmx L = B by rewrite -[B](mulmxK (unit_lower_regular lower)) BL mul1mx.
by rewrite (U_from_L LU) inverse cauchy_elimination.
Qed.

(* Test with the vector of ones. The entries are at least those of the Toeplitz matrix. *)
Theorem cauchy_growth : (0 < n)%N -> n%:R `^ b / (1 + b) <= spectral (cauchy_Linv b n).
Proof.
move=> n0; have /andP[b0 b1] := b01; set B := cauchy_Linv b n; pose ones : 'cV[R]_n := const_mx 1.
have length : norm2 ones ^+ 2 = n%:R.
  by rewrite norm2_vector; under eq_bigr do rewrite mxE expr1n; rewrite sumr_const card_ord.
have row_sum (i : 'I_n) : rising (b + 1) i <= (B *m ones) i ord0.
  rewrite addrC -vandermonde -(toeplitz_column b (rising 1) (ltn_ord i)) mxE; apply: ler_sum => j _.
  rewrite !mxE rising1 mul1r mulr1 ler_pdivl_mulr // mulrC /toeplitz; case: ifP => ji; last by rewrite !mulr0.
  by rewrite ler_pmul2r ?rising_gt0 // rising_decreasing //; lra.
have below : \sum_(i < n) rising (b + 1) i <= dot (B *m ones) ones.
  by rewrite dotE; apply: ler_sum => i _; rewrite big_ord1 [ones _ _]mxE mulr1.
have above : dot (B *m ones) ones <= spectral B * n%:R.
  rewrite -length expr2 mulrA; apply: le_trans (cauchy_schwarz _ _) _.
  by rewrite ler_wpmul2r ?spectral_vector.
have total : (b + n%:R) * n%:R `^ b <= (b + 1) * \sum_(i < n) rising (b + 1) i.
  rewrite -(prednK n0) rising_sum -rising_shift -addrA -mulrS.
  by rewrite ler_wpmul2l ?rising_growth ?addr_ge0 ?ler0n ?ltW.
rewrite ler_pdivr_mulr ?addr_gt0 ?ltr01 // -(@ler_pmul2l _ n%:R) ?ltr0n //.
have := le_trans below above; have := power_ge0 n%:R b; move: total b0; clear; nra.
Qed.

End Matrix.
