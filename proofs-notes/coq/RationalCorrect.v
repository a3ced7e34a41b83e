(* What Rational.v evaluates is what the theorems speak of.

     real x        the fraction x as a real number
     matrix_of n A the table A as a real n by n matrix
     blocks_of n b the list b of block numbers as a block structure *)
From Coq Require QArith Qreals.
From InfSup Require Import Prelude Definitions Constants Blocks Truncation Neumann Rational.
Import QArith_base(Q, Qplus, Qminus, Qmult, Qinv, Qdiv, Qeq_bool, Qmake).

Definition real (x : Q) : R := Rdefinitions.Q2R x.
Definition matrix_of n (A : table) : 'M[R]_n := \matrix_(i, k) real (get A i k).
Definition blocks_of n (b : seq nat) (i : 'I_n) : nat := nth 0%N b i.
Arguments blocks_of n b i : clear implicits.

Lemma real0 : real (Qmake BinNums.Z0 BinNums.xH) = 0. Proof. exact: RMicromega.Q2R_0. Qed.
Lemma real1 : real (Qmake (BinNums.Zpos BinNums.xH) BinNums.xH) = 1. Proof. exact: RMicromega.Q2R_1. Qed.
Lemma realD x y : real (Qplus x y) = real x + real y. Proof. exact: Qreals.Q2R_plus. Qed.
Lemma realB x y : real (Qminus x y) = real x - real y. Proof. exact: Qreals.Q2R_minus. Qed.
Lemma realM x y : real (Qmult x y) = real x * real y. Proof. exact: Qreals.Q2R_mult. Qed.
Lemma real_square x : real (square x) = real x ^+ 2. Proof. exact: realM. Qed.

Lemma real_reduced x : real (Qreduction.Qred x) = real x.
Proof. exact/Qreals.Qeq_eqR/Qreduction.Qred_correct. Qed.

Lemma real_eq x y : Qeq_bool x y -> real x = real y.
Proof. by move/QArith_base.Qeq_bool_eq/Qreals.Qeq_eqR. Qed.

Lemma real_div x y : real (Qdiv x y) = real x / real y.
Proof.
rewrite realM; congr (_ * _); have := RMicromega.Q2R_inv_ext y; rewrite -/(real _) => ->.
by case: ifP => [/real_eq->|_]; [rewrite real0 invr0 | rewrite -RinvxE].
Qed.

Lemma real_number k : real (number k) = k%:R.
Proof.
elim: k => [|k IH]; first exact: real0.
by rewrite /number Znat.Nat2Z.inj_succ QArith_base.inject_Z_plus realD IH real1 mulrSr.
Qed.
Opaque real number Qreduction.Qred Qplus Qminus Qmult Qdiv square.

Lemma real_total n f : real (total n f) = \sum_(k < n) real (f k).
Proof.
rewrite -(big_mkord xpredT (fun k => real (f k))) /total /index_iota subn0.
by elim: (iota _ _) => [|k s IH] /=; rewrite ?big_nil ?real0 // big_cons real_reduced realD IH.
Qed.

Section Matrices.
Variables (n : nat) (b : seq nat).
Local Notation mx := (matrix_of n).
Local Notation blk := (blocks_of n b).

Lemma tabulateE f : mx (tabulate n f) = \matrix_(i, k) real (f i k).
Proof. by apply/matrixP => i k; rewrite !mxE /get !nth_mkseq // real_reduced. Qed.

Lemma identityE : mx (identity n) = 1%:M.
Proof. by rewrite tabulateE; entrywise i k; rewrite real_number. Qed.

Lemma transposeE A : mx (transpose n A) = (mx A)^T.
Proof. by rewrite tabulateE; entrywise i k. Qed.

Lemma productE A B : mx (product n A B) = mx A *m mx B.
Proof.
rewrite tabulateE; apply/matrixP => i k; rewrite !mxE real_total.
by apply: eq_bigr => j _; rewrite !mxE realM.
Qed.

Lemma subtractE A c B : mx (subtract n A c B) = mx A - real c *: mx B.
Proof. by rewrite tabulateE; entrywise i k; rewrite realB realM. Qed.

Theorem truncate_correct A : mx (truncate n b A) = upper_part blk (mx A).
Proof. by rewrite tabulateE; entrywise i k; rewrite (fun_if real) real0. Qed.

Theorem star_correct a M k : 0 <= real a -> mx (star n b a M k) = A_star blk (Num.sqrt (real a) *: mx M) k.
Proof.
move=> a0; elim: k => [|k IH]; first by rewrite A_star0 -identityE.
rewrite A_star_scaled // -IH /star iterS subtractE truncate_correct productE truncate_correct.
by rewrite productE transposeE.
Qed.

Theorem factorize_correct M L U : factorize n b M = Some (L, U) -> block_LU blk (mx M) (mx L) (mx U).
Proof.
rewrite /factorize; case: (foldl _ _ _) => L' U'; case: ifP => // /allP checked [<- <-].
have member (i : 'I_n) : (i : nat) \in iota 0 n by rewrite mem_iota add0n ltn_ord.
have entry i k := and3P (allP (checked _ (member i)) _ (member k)).
split=> [|i k le|i k lt]; last 2 first.
- by have [_ /implyP/(_ le)/real_eq e _] := entry i k; rewrite mxE e real_number.
- by have [_ _ /implyP/(_ lt)/real_eq e] := entry i k; rewrite mxE e real0.
by rewrite -productE; apply/matrixP => i k; rewrite !mxE; have [/real_eq] := entry i k.
Qed.

End Matrices.

Ltac push_real := repeat match goal with
  | |- context [real (Qplus ?x ?y)] => rewrite -> (realD x y)
  | |- context [real (Qminus ?x ?y)] => rewrite -> (realB x y)
  | |- context [real (Qmult ?x ?y)] => rewrite -> (realM x y)
  | |- context [real (Qdiv ?x ?y)] => rewrite -> (real_div x y)
  | |- context [real (square ?x)] => rewrite -> (real_square x)
  | |- context [real (number ?k)] => rewrite -> (real_number k)
  end; rewrite ?real1.

Theorem growth_constants_correct C gamma :
  map real (growth_constants C gamma) =
  [seq constant (real C) (real gamma) |
    constant <- [:: alpha; rho_squared; K_LU; t_LU; q_LU; p_LU;
                    c_Uinv; c_L; c_D; c_Linv; c_U; C_LU; delta_qo; C_qo]].
Proof.
have fourth (x : R) : x ^+ 2 ^+ 2 = x ^+ 4 by rewrite -exprM.
by rewrite /growth_constants !map_cons; push_real; rewrite !fourth.
Qed.

Theorem summability_constant_correct kappa C_est C_rel c C N : C N.-1 = real c ->
  real (summability_constant kappa C_est C_rel c) = D_of (real kappa) (real C_est) (real C_rel) C N.
Proof. by rewrite /D_of /summability_constant => ->; push_real. Qed.

Theorem sublinear_constant_correct kappa C_est C_rel c :
  real (sublinear_constant kappa C_est C_rel c) = D_tilde (real kappa) (real C_est) (real C_rel) (real c).
Proof. by rewrite /sublinear_constant; push_real. Qed.

Theorem threshold_correct Dt delta :
  real (threshold_base Dt delta) `^ real (threshold_exponent delta) = N_star (real Dt) (real delta).
Proof. by rewrite /threshold_base /threshold_exponent; push_real. Qed.

Theorem reciprocal_sum_correct (s : seq Q) N (D := fun j => real (nth (Qmake BinNums.Z0 BinNums.xH) s j)) :
  ln (D N) - real (reciprocal_sum s N) = q_log D N.
Proof.
rewrite /q_log /reciprocal_sum real_total big_add1 big_mkord; congr (_ - _).
by apply: eq_bigr => j _; rewrite real_div real1 div1r.
Qed.
