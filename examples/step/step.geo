// A channel with a backward-facing step. `gmsh -2 step.geo` writes step.msh.
h = 0.6;
Point(1) = {-1, 0, 0, h};
Point(2) = {0, 0, 0, h};  // the re-entrant corner
Point(3) = {0, -1, 0, h};
Point(4) = {3, -1, 0, h};
Point(5) = {3, 1, 0, h};
Point(6) = {-1, 1, 0, h};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};

Physical Curve("inlet") = {6};
Physical Curve("outlet") = {4};
Physical Curve("walls") = {1, 2, 3, 5};
Physical Surface("fluid") = {1};
