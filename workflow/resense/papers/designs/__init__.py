"""Jung, Kueng and Mixon,
“Derandomizing compressed sensing with combinatorial design”
"""
