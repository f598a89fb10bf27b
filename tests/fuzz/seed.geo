// The smallest mesh with mixed cells and a group of each dimension.
Point(1) = {0, 0, 0};
Extrude {1, 0, 0} { Point{1}; Layers{1}; }
Extrude {0, 1, 0} { Curve{1}; Layers{1}; Recombine; }
Extrude {0, 1, 0} { Curve{2}; Layers{1}; }
Physical Point(1) = {1};
Physical Curve("base") = {1};
Physical Surface("plane") = {5, 9};
If (solid)
  Extrude {0, 0, 1} { Surface{5, 9}; Layers{1}; Recombine; }
  Physical Volume("solid") = {1, 2};
EndIf
