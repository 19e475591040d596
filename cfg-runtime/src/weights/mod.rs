//! Best and total weights over a chart.
