(* Singular values: they exist, and they grow with the lengths of the images.

     singular A s        s 0 >= s 1 >= ... >= 0, and A^T A = V diag(s^2) V^T for an orthogonal V
     singular_value A k  that s k; for k below the number of columns it is unique
     projector P         P is an orthogonal projection *)
From Coq Require Epsilon.
From mathcomp Require Import mxalgebra.
From InfSup Require Import Prelude Definitions Norms Blocks.

Definition singular n m (A : 'M[R]_(n, m)) (s : nat -> R) :=
  [/\ forall k, 0 <= s k, forall k, s k.+1 <= s k &
      exists2 V : 'M[R]_m, V *m V^T = 1%:M & A^T *m A = V *m diag_mx (\row_k (s k ^+ 2)) *m V^T].

Lemma kernel_vector m (Z : 'M[R]_m) : Z \notin unitmx -> exists2 z : 'cV[R]_m, z != 0 & Z *m z = 0.
Proof.
rewrite -unitmx_tr unitmxE unitfE negbK => /det0P[v nonzero vZ]; exists v^T; first by rewrite trmx_eq0.
by rewrite -[Z]trmxK -trmx_mul vZ trmx0.
Qed.

(** * Existence *)

(* If |B|^2 - B^T B were regular, it would be bounded below, and B would have a smaller norm. *)
Lemma largest_singular_vector n m (B : 'M[R]_(n, m)) : 0 < spectral B ->
  exists2 x : 'cV[R]_m, x != 0 & B^T *m B *m x = spectral B ^+ 2 *: x.
Proof.
set sigma := spectral B => sigma0; pose T := (sigma ^+ 2)%:M - B^T *m B.
have TE (x : 'cV[R]_m) : T *m x = sigma ^+ 2 *: x - B^T *m B *m x by rewrite mulmxBl mul_scalar_mx.
suff /kernel_vector[x nonzero] : T \notin unitmx by rewrite TE => /subr0_eq; exists x.
apply/negP => regular; pose mu := spectral (invmx T) + 1.
have mu0 : 0 < mu by rewrite ltr_paddl ?ltr01.
have gap (x : 'cV[R]_m) :
    norm2 (T *m x) ^+ 2 <= sigma ^+ 2 * (sigma ^+ 2 * norm2 x ^+ 2 - norm2 (B *m x) ^+ 2).
  have back : norm2 (B^T *m (B *m x)) ^+ 2 <= (sigma * norm2 (B *m x)) ^+ 2.
    by rewrite sqr_le // norm2M // spectral_tr.
  rewrite TE -scaleN1r norm2D_sqr dotZl dotZr -mulmxA -dot_mul -norm2_sqr scaleN1r norm2N.
  by rewrite norm2Z ger0_norm ?sqr_ge0 //; clearbody sigma; clear -back; lra.
pose eps := ((mu * sigma) ^+ 2)^-1; have eps0 : 0 < eps by rewrite invr_gt0 exprn_gt0 // mulr_gt0.
have smaller (x : 'cV[R]_m) : eps * norm2 x ^+ 2 <= sigma ^+ 2 * norm2 x ^+ 2 - norm2 (B *m x) ^+ 2.
  rewrite ler_pdivr_mull; last by rewrite exprn_gt0 // mulr_gt0.
  rewrite exprMn -[leRHS]mulrA; apply: le_mul_trans (sqr_ge0 mu) (gap x).
  by rewrite -exprMn sqr_le // -{1}(mulKmx regular x) norm2M // ler_addl ler01.
have : sigma <= Num.sqrt (sigma ^+ 2 - eps).
  apply: spectral_le => [|x]; first exact: sqrtr_ge0.
  rewrite -[leLHS]ger0_norm // -[norm2 x]ger0_norm // -!sqrtr_sqr mulrC -sqrtrM ?sqr_ge0 // ler_wsqrtr //.
  by have := smaller x; clear; lra.
by rewrite -{1}(gtr0_norm sigma0) -sqrtr_sqr leNgt ltr_sqrt ?exprn_gt0 // gtr_addl oppr_lt0 eps0.
Qed.

Section Existence.
Variables (n m : nat) (A : 'M[R]_(n, m)).
Local Notation S := (A^T *m A).

Definition projector (P : 'M[R]_m) := P^T = P /\ P *m P = P.

Lemma projector_norm P : projector P -> spectral P <= 1.
Proof.
move=> [symmetric idempotent]; apply: spectral_le => [|x]; first exact: ler01.
by rewrite mul1r le_of_sqr_le_mul // norm2_sqr dot_mul mulmxA symmetric idempotent cauchy_schwarz.
Qed.

Lemma projector_trace P : projector P -> \tr P = norm2 P ^+ 2.
Proof. by move=> [symmetric idempotent]; rewrite norm2_sqr dot_trace symmetric idempotent. Qed.

(* The largest singular vector within the range of P. *)
Lemma next_vector P : projector P -> P *m S = S *m P -> P != 0 ->
  exists v : 'cV[R]_m, [/\ v^T *m v = 1%:M, P *m v = v & S *m v = spectral (A *m P) ^+ 2 *: v].
Proof.
move=> [symmetric idempotent] commutes nonzero; set sigma := spectral _.
have gram : (A *m P)^T *m (A *m P) = P *m S.
  by rewrite trmx_mul symmetric mulmxA -(mulmxA P) commutes (after2 idempotent).
have [x [x_nonzero inside eigen]] : exists x : 'cV[R]_m, [/\ x != 0, P *m x = x & S *m x = sigma ^+ 2 *: x].
  have : 0 <= sigma by exact: spectral_ge0.
  rewrite le0r => /predU1P[zero|sigma0].
    have /matrix0Pn[i [j entry]] := nonzero; exists (col j P).
    have inside : P *m col j P = col j P by rewrite -col_mul idempotent.
    split=> //; first by apply/matrix0Pn; exists i, ord0; rewrite mxE.
    have := spectral_vector (A *m P) (col j P); rewrite -/sigma zero mul0r -!mulmxA inside => /norm2_le0->.
    by rewrite mulmx0 expr0n scale0r.
  have [x x_nonzero] := largest_singular_vector sigma0; rewrite gram -/sigma => eigen.
  have inside : P *m x = x.
    apply: (scalerI (lt0r_neq0 (exprn_gt0 2 sigma0))).
    by rewrite scalemxAr -eigen !mulmxA idempotent.
  by exists x; split=> //; rewrite -eigen commutes -[RHS]mulmxA inside.
exists ((norm2 x)^-1 *: x); rewrite -![_ *m (_ *: x)]scalemxAr inside eigen; split=> //; last first.
  by rewrite !scalerA mulrC.
rewrite scalemxAr [LHS]mx11_scalar -trace_mx11 -dot_trace -norm2_sqr norm2Z.
by rewrite ger0_norm ?invr_ge0 // mulVf ?expr1n // gt_eqF ?norm2_gt0.
Qed.

(* Split off one vector after the other. The trace of P is the dimension that is left. *)
Lemma deflation r P : projector P -> P *m S = S *m P -> \tr P = r%:R ->
  exists (v : nat -> 'cV[R]_m) (s : nat -> R),
    [/\ forall k, 0 <= s k, forall k, s k.+1 <= s k, s 0%N <= spectral (A *m P),
        P = \sum_(k < r) v k *m (v k)^T & forall k, S *m v k = s k ^+ 2 *: v k].
Proof.
elim: r P => [|r IH] P projects commutes dimension.
  exists (fun=> 0), (fun=> 0); split=> // [|k]; last by rewrite mulmx0 scaler0.
  by rewrite big_ord0; apply: norm2_le0; rewrite le_of_sqr // -projector_trace // dimension expr0n.
have [|w [unit inside eigen]] := next_vector projects commutes.
  by apply: contra_eq_neq dimension => ->; rewrite mxtrace0 eq_sym pnatr_eq0.
have [symmetric idempotent] := projects; pose P' := P - w *m w^T.
have inside_tr : w^T *m P = w^T by rewrite -symmetric -trmx_mul inside.
have eigen_tr : w^T *m S = spectral (A *m P) ^+ 2 *: w^T.
  by rewrite -linearZ /= -eigen !trmx_mul trmxK.
have within : P *m P' = P' by rewrite mulmxBr idempotent mulmxA inside.
have projects' : projector P'.
  split; first by rewrite linearB /= trmx_mul trmxK symmetric.
  by rewrite {1}/P' mulmxBl within -mulmxA mulmxBr inside_tr (mulmxA w^T) unit mul1mx subrr mulmx0 subr0.
have [||v [s [s0 falls first_below sum eigens]]] := IH P' projects'.
- by rewrite mulmxBl mulmxBr commutes -(mulmxA w) eigen_tr (mulmxA S) eigen -scalemxAr -scalemxAl.
- by rewrite linearB /= dimension mxtrace_mulC unit mxtrace1 mulrSr addrK.
have next_below : s 0%N <= spectral (A *m P).
  by apply: le_trans first_below _; rewrite -within mulmxA -[leRHS]mulr1 spectralM ?projector_norm.
exists (fun k => if k is j.+1 then v j else w), (fun k => if k is j.+1 then s j else spectral (A *m P)).
split=> //; try by case.
by rewrite big_ord_recl /= -sum addrC subrK.
Qed.

Theorem singular_values_exist : exists s, singular A s.
Proof.
have [|||v [s [s0 falls _ sum eigen]]] := @deflation m 1%:M.
- by split; rewrite ?trmx1 ?mulmx1.
- by rewrite mul1mx mulmx1.
- exact: mxtrace1.
pose V := \matrix_(i < m, k < m) v k i ord0.
have orthogonal : V *m V^T = 1%:M.
  rewrite sum; apply/matrixP => i j; rewrite summxE mxE; apply: eq_bigr => k _.
  by rewrite !mxE big_ord1 !mxE.
have columns : S *m V = V *m diag_mx (\row_k (s k ^+ 2)).
  apply/matrixP => i k; have /colP/(_ i) := eigen k; rewrite mul_mx_diag !mxE mulrC => <-.
  by apply: eq_bigr => j _; rewrite [V _ _]mxE.
by exists s; split=> //; exists V; rewrite // -columns (after2 orthogonal) mulmx1.
Qed.

Definition singular_value : nat -> R :=
  sval (Epsilon.constructive_indefinite_description _ singular_values_exist).

Lemma singular_valueP : singular A singular_value.
Proof. exact: svalP. Qed.

End Existence.
Global Opaque singular_value.

(** * Comparison *)

Lemma singular_order n m (A : 'M[R]_(n, m)) s i k : singular A s -> (i <= k)%N -> s k ^+ 2 <= s i ^+ 2.
Proof.
move=> [s0 falls _] /subnK <-; apply: sqr_le => //.
by elim: (k - i)%N => // j; exact: le_trans (falls _).
Qed.

Lemma singular_coordinates n m (A : 'M[R]_(n, m)) s : singular A s -> exists2 V : 'M[R]_m, V^T *m V = 1%:M &
  forall x : 'cV[R]_m, norm2 x ^+ 2 = \sum_i (V^T *m x) i ord0 ^+ 2 /\
    norm2 (A *m x) ^+ 2 = \sum_(i < m) s i ^+ 2 * (V^T *m x) i ord0 ^+ 2.
Proof.
move=> [_ _ [V orthogonal gram]]; exists V => [|x]; first exact: mulmx1C.
split; first by rewrite -norm2_vector !norm2_sqr dot_mul trmxK mulmxA orthogonal mul1mx.
rewrite norm2_sqr dot_mul mulmxA gram -!mulmxA dotC dot_mul dotE; apply: eq_bigr => i _.
by rewrite big_ord1 mul_diag_mx 2!mxE -mulrA.
Qed.

(* Some x lies in the span of the first k + 1 singular vectors of A and is orthogonal to the first k of B. *)
Theorem singular_comparison n n' m (A : 'M[R]_(n, m)) (B : 'M[R]_(n', m)) s t (c : R) (k : 'I_m) :
  singular A s -> singular B t -> 0 <= c ->
  (forall x : 'cV[R]_m, norm2 (A *m x) <= c * norm2 (B *m x)) -> s k <= c * t k.
Proof.
move=> sA tB c0 shorter; have [V orthogonal inA] := singular_coordinates sA.
have [W _ inB] := singular_coordinates tB.
pose Z := keep (fun i : 'I_m => i < k)%N *m (W^T *m V) + keep (fun i : 'I_m => k < i)%N.
have ZE (z : 'cV[R]_m) i : (Z *m z) i ord0
    = (if (i < k)%N then (W^T *m (V *m z)) i ord0 else 0) + (if (k < i)%N then z i ord0 else 0).
  by rewrite mulmxDl mxE -!mulmxA !keep_rows.
have /kernel_vector[z nonzero /colP kernel] : Z \notin unitmx.
  apply/negP => regular; have := ZE (invmx Z *m const_mx 1) k.
  by rewrite mulKVmx // ltnn mxE addr0 => /eqP; rewrite oner_eq0.
pose x := V *m z; have coordinates : V^T *m x = z by rewrite mulmxA orthogonal mul1mx.
have lower : s k ^+ 2 * norm2 x ^+ 2 <= norm2 (A *m x) ^+ 2.
  have [-> ->] := inA x; rewrite coordinates mulr_sumr; apply: ler_sum => i _.
  have [early|late] := leqP i k; first by rewrite ler_wpmul2r ?sqr_ge0 ?(singular_order sA).
  by have := kernel i; rewrite ZE late ltnNge (ltnW late) add0r [RHS]mxE => ->; rewrite expr0n !mulr0.
have upper : norm2 (B *m x) ^+ 2 <= t k ^+ 2 * norm2 x ^+ 2.
  have [-> ->] := inB x; rewrite mulr_sumr; apply: ler_sum => i _.
  have [late|early] := leqP k i; first by rewrite ler_wpmul2r ?sqr_ge0 ?(singular_order tB).
  by have := kernel i; rewrite ZE early ltnNge (ltnW early) addr0 [RHS]mxE => ->; rewrite expr0n !mulr0.
have x0 : 0 < norm2 x ^+ 2.
  by rewrite exprn_gt0 // norm2_gt0 //; apply: contra_neq nonzero => zero; rewrite -coordinates zero mulmx0.
have [t0 _ _] := tB; rewrite le_of_sqr ?mulr_ge0 // -(ler_pmul2r x0) exprMn -[leRHS]mulrA.
apply: le_mul_trans (sqr_ge0 c) upper; apply: le_trans lower _.
by rewrite -exprMn sqr_le.
Qed.

Theorem singular_value_unique n m (A : 'M[R]_(n, m)) s (k : 'I_m) : singular A s -> singular_value A k = s k.
Proof.
have one_way s1 s2 : singular A s1 -> singular A s2 -> s1 k <= s2 k.
  move=> first second; rewrite -[leRHS]mul1r.
  by apply: (singular_comparison k first second ler01) => x; rewrite mul1r.
by move=> sA; apply/eqP; rewrite eq_le !one_way //; exact: singular_valueP.
Qed.

Lemma singular_identity m : singular (1%:M : 'M[R]_m) (fun=> 1).
Proof.
split=> [_|//|]; first exact: ler01.
by exists 1%:M; rewrite trmx1 !mulmx1 // mul1mx; apply/matrixP => i k; rewrite !mxE expr1n.
Qed.

Section Consequences.
Variables (n m : nat) (A : 'M[R]_(n, m)).

Lemma singular_value_ge0 k : 0 <= singular_value A k.
Proof. by have [] := singular_valueP A. Qed.

Lemma singular_value_product l (B : 'M[R]_(l, n)) (k : 'I_m) :
  singular_value (B *m A) k <= spectral B * singular_value A k.
Proof.
apply: singular_comparison (singular_valueP _) (singular_valueP _) _ _ => // x.
by rewrite -mulmxA spectral_vector.
Qed.

Lemma singular_value_le_spectral (k : 'I_m) : singular_value A k <= spectral A.
Proof.
rewrite -[leRHS]mulr1; apply: (singular_comparison k (singular_valueP A) (singular_identity m)) => // x.
by rewrite mul1mx spectral_vector.
Qed.

Lemma spectral_le_singular_value : spectral A <= singular_value A 0.
Proof.
apply: spectral_le => [|x]; first exact: singular_value_ge0.
have [V _ /(_ x)[length image]] := singular_coordinates (singular_valueP A).
rewrite le_of_sqr ?mulr_ge0 ?singular_value_ge0 // exprMn length image mulr_sumr.
by apply: ler_sum => i _; rewrite ler_wpmul2r ?sqr_ge0 ?(singular_order (singular_valueP A)).
Qed.

End Consequences.
