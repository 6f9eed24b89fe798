#include "core/math/algebra/formula.h"

#include "core/math/algebra/formula_text.h"
#include "core/math/geometry/angles.h"
#include "core/text/tr.h"

#include <muParser.h>

#include <vector>

namespace lw {
namespace {

std::string cause_of(const mu::ParserError& error) {
    const std::string token = error.GetToken().substr(0, error.GetToken().find(' '));
    switch (error.GetCode()) {
    case mu::ecMISSING_PARENS:
        return tr("a closing bracket is missing");
    case mu::ecUNEXPECTED_EOF:
    case mu::ecEMPTY_EXPRESSION:
        return tr("the formula ends too early");
    case mu::ecTOO_FEW_PARAMS:
    case mu::ecTOO_MANY_PARAMS:
        return tr("{} has the wrong number of arguments", token);
    default:
        return token.empty() ? tr("this cannot be read") : tr("\"{}\" does not belong here", token);
    }
}

} // namespace

Formula::Formula(const std::string& text)
    : x_(std::make_unique<double>()), parser_(std::make_unique<mu::Parser>()) {
    const StrictFormula strict = strict_formula(text);
    try {
        parser_->DefineVar("x", x_.get());
        parser_->DefineConst("pi", pi);
        parser_->DefineConst("e", std::numbers::e);
        parser_->DefineFun(
            "cot", +[](double angle) { return 1 / std::tan(angle); });
        parser_->DefineFun(
            "sec", +[](double angle) { return 1 / std::cos(angle); });
        parser_->DefineFun(
            "csc", +[](double angle) { return 1 / std::sin(angle); });
        parser_->SetExpr(strict.text);
        parser_->Eval();
    } catch (const mu::ParserError& error) {
        const std::size_t at =
            std::min(static_cast<std::size_t>(std::max(error.GetPos(), 0)), strict.text.size());
        fail_in_formula(text, strict.origins[at], cause_of(error));
    }
}

Formula::~Formula() = default;

double Formula::operator()(double x) const {
    *x_ = x;
    const double y = parser_->Eval();
    if (!std::isfinite(y)) {
        throw FormulaError(tr("the formula is undefined at x = {:.6g}", x + 0.0), std::nullopt);
    }
    return y;
}

Interval Formula::values_over(Interval range) const {
    constexpr int steps = 1024;
    std::vector<double> ys;
    Interval values;
    for (int i = 0; i <= steps; ++i) {
        values.include(
            ys.emplace_back((*this)(std::lerp(range.low, range.high, static_cast<double>(i) / steps))));
    }
    // A pole between two samples shows as the sharpest bend, and keeps growing as one closes in on it.
    int sharpest = 1;
    const auto bend = [&](int i) { return std::abs(ys[i - 1] - 2 * ys[i] + ys[i + 1]); };
    for (int i = 2; i < steps; ++i) {
        sharpest = bend(i) > bend(sharpest) ? i : sharpest;
    }
    double centre = range.at(static_cast<double>(sharpest) / steps);
    const auto height = [&](double x) {
        return std::abs((*this)(range.clamp(x)) - ys[sharpest > steps / 2 ? 0 : steps]);
    };
    double step = range.length() / steps;
    for (int halving = 0; halving < 45; ++halving, step /= 2) {
        for (const double x : {centre - step, centre + step, centre - 2 * step, centre + 2 * step}) {
            centre = height(x) > height(centre) ? range.clamp(x) : centre;
        }
    }
    if (height(centre) > 1e4 * values.length() && height(centre) > 1e-9 * std::abs(values.middle())) {
        throw FormulaError(
            tr("the formula is undefined at x = {:.6g}, where it grows without bound", centre + 0.0),
            std::nullopt);
    }
    return values;
}

} // namespace lw
