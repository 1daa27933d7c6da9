"""Jung, Kueng, Mixon: "Derandomizing compressed sensing with combinatorial design"."""
