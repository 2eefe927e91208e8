function mpc = three_bus
% A made-up triangle. The line from 1 to 3 is full, so the prices are 10, 30 and 50.
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 2   0 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1 150 0 0 0 1 1 0 230 1 1.1 0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1 0 0 99 -99 1 100 1 300 0;
  2 0 0 99 -99 1 100 1 300 0;
];

% from to r x b rateA rateB rateC tap shift status angmin angmax
mpc.branch = [
  1 2 0 0.1 0   0 0 0 0 0 1 -360 360;
  1 3 0 0.1 0  80 0 0 0 0 1 -360 360;
  2 3 0 0.1 0 200 0 0 0 0 1 -360 360;
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
  2 0 0 3 0 10 0;
  2 0 0 3 0 30 0;
];
