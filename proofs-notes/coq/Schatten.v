(* Schatten norms for p = 2, 4, 8, ..., without singular values.

     mxpow A k     the k-th power of a square matrix
     schatten p A  for even p, the p-th root of the trace of (A^T A)^(p/2); that trace is the sum of
                   the p-th powers of the singular values
     dyadic j A    schatten (2^(j+1)) A, by the recursion |A|_2p^2 = |A^T A|_p *)
From InfSup Require Import Prelude Definitions Norms.

Definition mxpow n (A : 'M[R]_n) k := iter k (mulmx A) 1%:M.

Definition schatten p n m (A : 'M[R]_(n, m)) : R := \tr (mxpow (A^T *m A) p./2) `^ p%:R^-1.

Fixpoint dyadic j n m (A : 'M[R]_(n, m)) : R :=
  if j is i.+1 then Num.sqrt (dyadic i (A^T *m A)) else norm2 A.
Arguments dyadic j {n m} A : simpl never.

Lemma mxpow_double n (A : 'M[R]_n) k : mxpow A (2 * k) = mxpow (A *m A) k.
Proof. by elim: k => // k IH; rewrite mulnS /= -IH mulmxA. Qed.

Lemma trace_powC n m (A : 'M[R]_(n, m)) B k : (0 < k)%N -> \tr (mxpow (A *m B) k) = \tr (mxpow (B *m A) k).
Proof.
have slide i : B *m mxpow (A *m B) i = mxpow (B *m A) i *m B.
  by elim: i => [|i IH] /=; rewrite ?mulmx1 ?mul1mx // -!mulmxA IH.
by case: k => // k _ /=; rewrite -mulmxA slide mulmxA mxtrace_mulC mulmxA.
Qed.

Lemma gram_tr n m (A : 'M[R]_(n, m)) : (A^T *m A)^T = A^T *m A.
Proof. by rewrite trmx_mul trmxK. Qed.

Lemma dyadic_ge0 j n m (A : 'M[R]_(n, m)) : 0 <= dyadic j A.
Proof. by case: j => [|j]; [exact: norm2_ge0 | exact: sqrtr_ge0]. Qed.
#[global] Hint Extern 0 (is_true (0 <= dyadic _ _)) => exact: dyadic_ge0 : core.

Lemma dyadic0 n m (A : 'M[R]_(n, m)) : dyadic 0 A = norm2 A.
Proof. by []. Qed.

Lemma dyadicS j n m (A : 'M[R]_(n, m)) : dyadic j.+1 A ^+ 2 = dyadic j (A^T *m A).
Proof. exact: sqr_sqrtr (dyadic_ge0 j _). Qed.
Global Opaque dyadic.

Lemma dyadic_trace j n m (A : 'M[R]_(n, m)) : dyadic j A ^+ (2 ^ j.+1) = \tr (mxpow (A^T *m A) (2 ^ j)).
Proof.
elim: j n m A => [|j IH] n m A; first by rewrite dyadic0 norm2_sqr dot_trace /= mulmx1.
by rewrite expnS exprM dyadicS IH gram_tr expnS mxpow_double.
Qed.

Lemma schattenE j n m (A : 'M[R]_(n, m)) : schatten (2 ^ j.+1) A = dyadic j A.
Proof. by rewrite /schatten {1}expnS mul2n doubleK -dyadic_trace root_exprn ?expn_gt0. Qed.

Lemma ler_exprn (x y : R) k : (0 < k)%N -> 0 <= x -> 0 <= y -> (x ^+ k <= y ^+ k) = (x <= y).
Proof. by move=> k0 x0 y0; rewrite ler_pexpn2r. Qed.

Lemma dyadic_tr j n m (A : 'M[R]_(n, m)) : dyadic j A^T = dyadic j A.
Proof.
apply/eqP; rewrite -(@eqr_expn2 _ (2 ^ j.+1)) ?expn_gt0 //.
by rewrite !dyadic_trace trmxK trace_powC ?expn_gt0.
Qed.

(** * The Hoelder inequality |A B|_p <= |A|_2p |B|_2p *)

(* It follows from this trace inequality, and gives the next one. The first is Cauchy-Schwarz. *)
Definition trace_inequality j := forall n (S T : 'M[R]_n),
  \tr (mxpow (S *m T) (2 ^ j)) <= (dyadic j S * dyadic j T) ^+ (2 ^ j).

Lemma hoelder_of_trace j n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) :
  trace_inequality j -> dyadic j (A *m B) <= dyadic j.+1 A * dyadic j.+1 B.
Proof.
move=> trace_le; rewrite -(@ler_exprn _ _ (2 ^ j.+1)) ?expn_gt0 ?mulr_ge0 // dyadic_trace.
rewrite expnS exprM [_ ^+ 2]exprMn -(dyadic_tr _ B) !dyadicS trmxK.
by rewrite trmx_mul -mulmxA trace_powC ?expn_gt0 // mulmxA -mulmxA.
Qed.

Lemma trace_inequality_holds j : trace_inequality j.
Proof.
elim: j => [|j IH] n S T.
  by rewrite /= mulmx1 expr1 !dyadic0 -{1}[S]trmxK -dot_trace -(norm2_tr S) cauchy_schwarz.
rewrite expnS mxpow_double exprM; apply: le_trans (IH _ _ _) _.
by rewrite ler_exprn ?expn_gt0 ?mulr_ge0 // -expr2 sqr_le // hoelder_of_trace.
Qed.

Lemma hoelder j n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(n, k)) :
  dyadic j (A^T *m B) <= dyadic j.+1 A * dyadic j.+1 B.
Proof. by rewrite -(dyadic_tr _ A); apply: hoelder_of_trace; exact: trace_inequality_holds. Qed.

(** * Consequences *)

Lemma dyadicD j n m (A B : 'M[R]_(n, m)) : dyadic j (A + B) <= dyadic j A + dyadic j B.
Proof.
elim: j n m A B => [|j IH] n m A B; first by rewrite !dyadic0 norm2D.
apply: le_of_sqr; rewrite ?addr_ge0 // dyadicS [_^T]linearD /= mulmxDl !mulmxDr.
apply: le_trans (IH _ _ _ _) _; apply: le_trans (ler_add (IH _ _ _ _) (IH _ _ _ _)) _.
by have := hoelder j A B; have := hoelder j B A; rewrite -!dyadicS; lra.
Qed.

Lemma dyadicM j n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) c :
  spectral A <= c -> dyadic j (A *m B) <= c * dyadic j B.
Proof.
elim: j n m k A B => [|j IH] n m k A B Ac; first by rewrite !dyadic0 norm2M.
have c0 : 0 <= c by exact: le_trans Ac.
apply: le_of_sqr; rewrite ?mulr_ge0 // -dyadic_tr -(dyadic_tr _ B) exprMn !dyadicS !trmxK.
rewrite -mulmxA expr2 -mulrA; apply: le_mul_trans (IH _ _ _ _ _ Ac) c0 _.
by rewrite -dyadic_tr trmx_mul trmxK -mulmxA IH.
Qed.

Lemma spectral_le_dyadic j n m (A : 'M[R]_(n, m)) : spectral A <= dyadic j A.
Proof.
elim: j n m A => [|j IH] n m A; first by rewrite dyadic0 spectral_le_norm2.
by apply: le_trans (spectral_gram _) _; apply: le_of_sqr; rewrite // sqr_sqrtr // dyadicS.
Qed.

Lemma dyadic_le_spectral j n m (A : 'M[R]_(n, m)) c :
  spectral A <= c -> dyadic j A <= c * m%:R `^ (2 ^ j.+1)%:R^-1.
Proof.
move/(dyadicM j 1%:M); rewrite mulmx1 -[dyadic j 1%:M]schattenE /schatten trmx1 mulmx1.
suff -> k : mxpow (1%:M : 'M[R]_m) k = 1%:M by rewrite mxtrace1.
by elim: k => //= k ->; rewrite mulmx1.
Qed.
