// A quarter of the ground under a round raft of radius 5. The cells are smallest at the raft's edge.
far = 2500;
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0}; Point(3) = {far, 0, 0};
Point(4) = {0, 5, 0}; Point(5) = {0, far, 0};
Point(6) = {2.5, 0, 0}; Point(7) = {0, 2.5, 0};
Line(1) = {1, 6}; Circle(2) = {6, 1, 7}; Line(3) = {1, 7};
Line(4) = {6, 2}; Circle(5) = {2, 1, 4}; Line(6) = {7, 4};
Line(7) = {2, 3}; Circle(8) = {3, 1, 5}; Line(9) = {4, 5};
Curve Loop(1) = {1, 2, -3}; Plane Surface(1) = {1};
Curve Loop(2) = {4, 5, -6, -2}; Plane Surface(2) = {2};
Curve Loop(3) = {7, 8, -9, -5}; Plane Surface(3) = {3};

Transfinite Curve {1, 3} = 4;
Transfinite Curve {2, 5, 8} = 5;
Transfinite Curve {4, 6} = 5 Using Progression 0.4;
Transfinite Curve {7, 9} = 15 Using Progression 2.2;
Transfinite Surface {2, 3}; Recombine Surface {2, 3};

For k In {0 : 14}
  cells[k] = 1;
  depths[k] = 2.2^(k - 14);
EndFor
Extrude {0, 0, -far} { Surface {1, 2, 3}; Layers {cells[], depths[]}; Recombine; }

Physical Volume("ground") = Volume {:};
Physical Surface("footprint") = {1, 2};
