(* What Rational.v evaluates for the halving bound, Theorem 3 and time stepping is what the theorems speak of.

     real x  the fraction x as a real number *)
From Coq Require QArith Qreals.
From InfSup Require Import Prelude Definitions Powers Halving Adaptivity RateConstants.
From InfSup Require Import Parabolic Gelfand Rational RationalCorrect.
Import QArith_base(Q, Qplus, Qminus, Qmult, Qdiv, Qle_bool).
Opaque real number Qplus Qminus Qmult Qdiv square.

Lemma real_raise x k : real (raise x k) = real x ^+ k.
Proof. by elim: k => [|k IH]; [exact: real1 | rewrite exprS -IH -realM]. Qed.

Lemma real_le x y : Qle_bool x y = (real x <= real y).
Proof.
apply/idP/RleP => [/QArith_base.Qle_bool_iff/Qreals.Qle_Rle //|le].
exact/QArith_base.Qle_bool_iff/Qreals.Rle_Qle.
Qed.

Lemma log2_upE n : PeanoNat.Nat.log2_up n = up_log 2 n.
Proof.
have [n1|] := ltnP 1 n; last by case: n => [|[|]].
have powE k : PeanoNat.Nat.pow 2 k = (2 ^ k)%N by elim: k => // k IH; rewrite expnS -IH.
have [] := PeanoNat.Nat.log2_up_spec n (ssrnat.ltP n1); rewrite !powE.
case: (PeanoNat.Nat.log2_up n) => [|j] /= /ssrnat.ltP below /ssrnat.leP above; first lia.
by apply/esym/up_log_eq; rewrite ?below.
Qed.

(** * The halving bound *)

Theorem cosine_squared_correct K : Num.sqrt (real (cosine_squared K)) = cosine (real K).
Proof. by rewrite /cosine_squared; push_real. Qed.

Theorem step_constant_correct K : real (step_constant K) = C_step (real K).
Proof. by rewrite /step_constant /C_step real_le (fun_if real) minEle; push_real; rewrite -exprM. Qed.

Theorem halving_power_correct (K : R) c n :
  real c = cosine K -> real (halving_power c n) = halving_factor K n.
Proof. by move=> cosine_c; rewrite real_raise log2_upE realD real1 cosine_c. Qed.

Theorem halving_constant_correct C gamma c N : real c = cosine (real C / real gamma) ->
  real (halving_constant (Qdiv C gamma) c N) = C_halving (real C) (real gamma) N.
Proof. by move=> /halving_power_correct power; rewrite realM step_constant_correct power real_div. Qed.

(** * Theorem 3 *)

Section AxiomConstants.
Variables stab red q dlr ref theta : Q.
Let c := AxiomConstants (real stab) (real red) (real q) (real dlr) (real ref).

Theorem reduction_constants_correct d : map real (reduction_constants stab red q theta d)
  = [:: kappa_for c (real theta) (real d); C_est_for c (real d)].
Proof. by rewrite /reduction_constants !map_cons; push_real. Qed.

Theorem rate_constants_correct : map real (rate_constants stab red q dlr theta)
  = [:: theta_star c; C_mon_of c; d_max c (real theta); kappa_of c (real theta); C_est_of c (real theta)].
Proof. by rewrite /rate_constants /reduction_constants !map_cons; push_real. Qed.

Theorem marking_constant_correct x y : real x = Num.sqrt (real theta) -> real y = Num.sqrt (1 - real theta) ->
  real (marking_constant stab dlr x y) = lambda_of c (real theta).
Proof. by rewrite /marking_constant /lambda_of => <- <-; push_real. Qed.

End AxiomConstants.

Theorem geometric_constant_correct C q k : 0 < real C -> 0 < real q ->
  real (geometric_constant C q k) = C_geo (real C) (real q) (2 * k)%:R^-1.
Proof.
move=> C0 q0; rewrite /geometric_constant /C_geo; push_real.
rewrite !real_raise invfM invrK natrM mulKf ?pnatr_eq0 //.
by rewrite !power_nat.
Qed.

Theorem optimality_power_correct F clos mon ref lambda geo k :
  C_clos F = real clos -> 0 <= real mon -> 0 <= real ref -> 0 < real lambda -> 0 <= real geo -> (0 < k)%N ->
  real (optimality_power (size (initial F)) clos mon ref lambda geo k)
  = C_rate F (real mon) (real ref) (real lambda) (real geo) (2 * k)%:R^-1 ^+ (2 * k).
Proof.
move=> closE mon0 ref0 lambda0 geo0 k0; rewrite /optimality_power /C_rate; push_real.
rewrite !real_raise invrK power_nat // -closE [RHS]exprMn (exprM (Num.sqrt _)) sqr_sqrtr //; congr (_ * _).
set x := _ + _; have : 0 <= x.
  apply: addr_ge0 (ler0n _ _) (divr_ge0 _ (exprn_ge0 _ (ltW lambda0))).
  exact: mulr_ge0 (mulr_ge0 (C_clos_ge0 F) ref0) geo0.
rewrite le0r => /predU1P[->|x0]; first by rewrite power0 expr0n gtn_eqF ?muln_gt0.
by rewrite -power_nat ?power_gt0 // power_of_root ?ltr0n ?muln_gt0 // ltW.
Qed.

(** * Time stepping *)

Theorem time_constants_correct (V : evolution) alpha beta embedding final cfl :
  coercivity V = real alpha -> operator_bound V = real beta ->
  embedding_bound V = real embedding -> t_end V = real final ->
  map real (time_constants alpha beta embedding final cfl)
  = [:: C_time V ^+ 2; (gamma_time V (real cfl))^-1 ^+ 2; C_reliable V (real cfl) ^+ 2].
Proof.
move=> alphaE betaE embeddingE finalE.
rewrite C_time_sqr C_reliable_sqr /gamma_time invf_div divr1 (sqr_sqrtr (ltW (weight_gt0 V _))).
rewrite /amplification alphaE betaE embeddingE finalE maxEle /time_constants !map_cons real_le.
by push_real; rewrite (fun_if real); push_real.
Qed.
