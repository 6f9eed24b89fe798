#include "core/math/algebra/polynomial.h"

#include <algorithm>
#include <cmath>

namespace lw {
namespace {

double bisect(const Polynomial& p, double low, double high) {
    constexpr int most_halvings = 200;
    const bool rising = p(low) < 0;
    for (int i = 0; i < most_halvings; ++i) {
        const double middle = (low + high) / 2;
        if (middle == low || middle == high) {
            break;
        }
        ((p(middle) < 0) == rising ? low : high) = middle;
    }
    return low;
}

} // namespace

double Polynomial::operator()(double x) const {
    double value = 0;
    for (std::size_t i = coefficients.size(); i-- > 0;) {
        value = value * x + coefficients[i];
    }
    return value;
}

Polynomial operator+(const Polynomial& p, const Polynomial& q) {
    Polynomial sum = p;
    sum.coefficients.resize(std::max(p.coefficients.size(), q.coefficients.size()));
    for (std::size_t i = 0; i < q.coefficients.size(); ++i) {
        sum.coefficients[i] += q.coefficients[i];
    }
    return sum;
}

Polynomial operator*(const Polynomial& p, const Polynomial& q) {
    Polynomial product;
    if (p.coefficients.empty() || q.coefficients.empty()) {
        return product;
    }
    product.coefficients.resize(p.coefficients.size() + q.coefficients.size() - 1);
    for (std::size_t i = 0; i < p.coefficients.size(); ++i) {
        for (std::size_t j = 0; j < q.coefficients.size(); ++j) {
            product.coefficients[i + j] += p.coefficients[i] * q.coefficients[j];
        }
    }
    return product;
}

Polynomial operator*(double k, const Polynomial& p) {
    return Polynomial{{k}} * p;
}

Polynomial derivative(const Polynomial& p) {
    Polynomial slope;
    for (std::size_t i = 1; i < p.coefficients.size(); ++i) {
        slope.coefficients.push_back(static_cast<double>(i) * p.coefficients[i]);
    }
    return slope;
}

std::vector<double> sign_changes(Polynomial polynomial) {
    std::vector<double>& coefficients = polynomial.coefficients;
    while (!coefficients.empty() && coefficients.back() == 0) {
        coefficients.pop_back();
    }
    if (coefficients.size() < 2) {
        return {};
    }
    double bound = 0; // Cauchy's
    for (const double coefficient : coefficients) {
        bound = std::max(bound, 1 + std::abs(coefficient / coefficients.back()));
    }
    std::vector<double> brackets = sign_changes(derivative(polynomial));
    brackets.insert(brackets.begin(), -bound);
    brackets.push_back(bound);
    std::vector<double> changes;
    for (std::size_t i = 1; i < brackets.size(); ++i) {
        if ((polynomial(brackets[i - 1]) < 0) != (polynomial(brackets[i]) < 0)) {
            changes.push_back(bisect(polynomial, brackets[i - 1], brackets[i]));
        }
    }
    return changes;
}

} // namespace lw
