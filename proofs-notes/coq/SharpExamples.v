(* The hypotheses of Sharpness.v can be met. *)
From InfSup Require Import Prelude Definitions Constants Norms Orthogonality Trigonometry Cauchy Sharpness.
From InfSup Require Examples.

(* For the Cauchy matrices of b = 1/4, the inverse of L lies between two multiples of n^(1/4). *)
Example both_bounds_apply n (b : R := 1 / 4) (gamma := 1 * cos (pi * b)) : (0 < n)%N ->
  exists L U, [/\ block_LU (scalar_blocks n) (1 *: cauchy b n) L U,
    n%:R `^ b / (1 + b) <= spectral (invmx L) &
    spectral (invmx L) <= c_D 1 gamma * (C_sharp b * n%:R `^ b / gamma)].
Proof.
move=> n0; have acute : 0 < b < 1 / 2 by rewrite /b; apply/andP; split; lra.
have gamma0 : 0 < gamma by rewrite /gamma mul1r; have [] := acute_angle acute.
have [stable attains] := cauchy_attains ltr01 acute n0.
have [L [U [LU _ _ [_ _ above _]]]] := factors_sharp gamma0 acute (lexx _) (scalar_block_structure n0) stable.
by exists L, U; split=> //; have [] := attains _ _ LU.
Qed.

Example quasi_orthogonality_sharp_applies (b := arccos (1 / 3) / pi) :
  quasi_orthogonality Examples.u Examples.uh
    (fun N => (3 / 1) ^+ 2 * (c_D 3 1 * (C_sharp b * N.+2%:R `^ b / 1) * 3) ^+ 2 * (1 / 1) ^+ 2).
Proof.
have [order _ _ _] := Examples.constants_valid.
have [|acute critical] := @critical_angle 3 1; first by rewrite ltr01 ltr1n.
by apply: (quasi_orthogonality_sharp order acute _ Examples.method); rewrite critical.
Qed.
