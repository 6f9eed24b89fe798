#pragma once

#include <vector>

namespace lw {

struct Polynomial {
    std::vector<double> coefficients; ///< Lowest power first.

    double operator()(double x) const;
};

Polynomial operator+(const Polynomial& p, const Polynomial& q);
Polynomial operator*(const Polynomial& p, const Polynomial& q);
Polynomial operator*(double k, const Polynomial& p);

Polynomial derivative(const Polynomial& p);

/// The places where the polynomial changes sign, ascending. The derivative's own sign changes bracket them,
/// so none is lost however close they lie.
std::vector<double> sign_changes(Polynomial polynomial);

} // namespace lw
