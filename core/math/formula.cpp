#include "core/math/formula.h"

#include "core/math/angles.h"
#include "core/text/tr.h"

#include <muParser.h>

#include <vector>

namespace lw {
namespace {

[[noreturn]] void fail_at(std::size_t position, const std::string& cause) {
    throw FormulaError(tr("at character {}: {}", position + 1, cause), position);
}

std::string cause_of(const mu::ParserError& error) {
    const std::string token = error.GetToken().substr(0, error.GetToken().find(' '));
    switch (error.GetCode()) {
    case mu::ecUNASSIGNABLE_TOKEN:
        return tr("\"{}\" is unknown; the variable is x", token);
    case mu::ecMISSING_PARENS:
        return tr("a closing bracket is missing");
    case mu::ecUNEXPECTED_EOF:
    case mu::ecEMPTY_EXPRESSION:
        return tr("the formula ends too early");
    case mu::ecTOO_FEW_PARAMS:
    case mu::ecTOO_MANY_PARAMS:
        return tr("{} has the wrong number of arguments", token);
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_FUN:
        return tr("an operator such as * is missing before this");
    default:
        return token.empty() ? tr("this cannot be read") : tr("\"{}\" does not belong here", token);
    }
}

/// Blanks a leading "y =", so that positions still count in the text as it was typed.
std::string expression_of(std::string text) {
    constexpr std::size_t longest = 500;
    if (text.size() > longest) {
        fail_at(longest, tr("the formula is longer than the limit of {} characters", longest));
    }
    if (const std::size_t y = text.find_first_not_of(' '); y != std::string::npos && text[y] == 'y') {
        if (const std::size_t equals = text.find_first_not_of(' ', y + 1);
            equals != std::string::npos && text[equals] == '=') {
            text[y] = text[equals] = ' ';
        }
    }
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
        if (letter < ' ' || letter > '~' || letter == '"') {
            fail_at(i, tr("only plain letters, digits and + - * / ^ ( ) can be used"));
        }
        // The library would take these for an assignment and for a list of formulas.
        if (letter == '=' && (i == 0 || (text[i - 1] != '<' && text[i - 1] != '>'))) {
            fail_at(i, tr("write only what stands to the right of the ="));
        }
        if (letter == ',' && depth == 0) {
            fail_at(i, tr("write decimals with a point"));
        }
    }
    return text;
}

} // namespace

Formula::Formula(const std::string& text)
    : x_(std::make_unique<double>()), parser_(std::make_unique<mu::Parser>()) {
    const std::string expression = expression_of(text);
    try {
        parser_->DefineVar("x", x_.get());
        parser_->DefineConst("pi", pi);
        parser_->DefineConst("e", std::numbers::e);
        parser_->SetExpr(expression);
        parser_->Eval();
    } catch (const mu::ParserError& error) {
        // For a misplaced name or number the library counts to its end.
        const bool past = error.GetCode() == mu::ecUNEXPECTED_VAL || error.GetCode() == mu::ecUNEXPECTED_FUN;
        const std::size_t found =
            past ? expression.rfind(error.GetToken(), static_cast<std::size_t>(error.GetPos()))
                 : std::string::npos;
        fail_at(std::min({found, static_cast<std::size_t>(std::max(error.GetPos(), 0)), expression.size()}),
                cause_of(error));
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
