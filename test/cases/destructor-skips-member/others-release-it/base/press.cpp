struct Plate {};
