"""The ways to propose a truss. A layout only proposes: `deepbeam.stm` proves whatever it is given."""
