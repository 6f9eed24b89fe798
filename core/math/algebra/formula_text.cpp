#include "core/math/algebra/formula_text.h"

#include "core/math/algebra/formula.h"
#include "core/text/tr.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace lw {
namespace {

enum class TokenKind { Value, Function, Open, Close, Bar, Power, Postfix, Operator, End };

struct Spelling {
    std::string_view typed;
    TokenKind kind;
    std::string_view strict{}; ///< If it differs.
};

using enum TokenKind;

// Of two that begin alike, the longer stands first.
constexpr auto spellings = std::to_array<Spelling>({{"arcsin", Function, "asin"},
                                                    {"arccos", Function, "acos"},
                                                    {"arctan", Function, "atan"},
                                                    {"asinh", Function},
                                                    {"acosh", Function},
                                                    {"atanh", Function},
                                                    {"atan2", Function},
                                                    {"asin", Function},
                                                    {"acos", Function},
                                                    {"atan", Function},
                                                    {"sinh", Function},
                                                    {"cosh", Function},
                                                    {"tanh", Function},
                                                    {"sin", Function},
                                                    {"cos", Function},
                                                    {"tan", Function},
                                                    {"tg", Function, "tan"},
                                                    {"cot", Function},
                                                    {"sec", Function},
                                                    {"csc", Function},
                                                    {"log10", Function},
                                                    {"log₁₀", Function, "log10"},
                                                    {"log2", Function},
                                                    {"log", Function},
                                                    {"ln", Function},
                                                    {"lg", Function, "log10"},
                                                    {"exp", Function},
                                                    {"sqrt", Function},
                                                    {"√", Function, "sqrt"},
                                                    {"abs", Function},
                                                    {"sign", Function},
                                                    {"rint", Function},
                                                    {"min", Function},
                                                    {"max", Function},
                                                    {"sum", Function},
                                                    {"avg", Function},
                                                    {"_pi", Value},
                                                    {"_e", Value},
                                                    {"pi", Value},
                                                    {"π", Value, "pi"},
                                                    {"e", Value},
                                                    {"x", Value},
                                                    {"(", Open},
                                                    {"[", Open, "("},
                                                    {"{", Open, "("},
                                                    {")", Close},
                                                    {"]", Close, ")"},
                                                    {"}", Close, ")"},
                                                    {"||", Operator},
                                                    {"|", Bar},
                                                    {"**", Power, "^"},
                                                    {"^", Power},
                                                    {"²", Postfix, "^2"},
                                                    {"³", Postfix, "^3"},
                                                    {"°", Postfix, "*pi/180"},
                                                    {"−", Operator, "-"},
                                                    {"–", Operator, "-"},
                                                    {"×", Operator, "*"},
                                                    {"·", Operator, "*"},
                                                    {"⋅", Operator, "*"},
                                                    {"÷", Operator, "/"},
                                                    {"<=", Operator},
                                                    {">=", Operator},
                                                    {"&&", Operator},
                                                    {"+", Operator},
                                                    {"-", Operator},
                                                    {"*", Operator},
                                                    {"/", Operator},
                                                    {"<", Operator},
                                                    {">", Operator},
                                                    {"?", Operator},
                                                    {":", Operator},
                                                    {",", Operator}});

struct Token {
    TokenKind kind = End;
    std::string_view text{};
    std::size_t origin = 0;
};

bool is_letter(char letter) {
    return letter >= 'a' && letter <= 'z';
}

bool is_number_token(const Token& token) {
    return token.kind == Value && !is_letter(token.text.front()) && token.text.front() != '_';
}

/// Where the expression begins, after any "y =" or "f(x) =".
std::size_t start_of_expression(std::string_view lower) {
    const std::size_t equals = lower.find('=');
    std::string name(lower.substr(0, equals));
    std::erase(name, ' ');
    return equals != std::string_view::npos && (name == "y" || name == "f(x)" || name == "y(x)") ? equals + 1
                                                                                                 : 0;
}

[[noreturn]] void fail_on_unknown(std::string_view lower, std::size_t at) {
    if (lower[at] == '=') {
        fail_in_formula(lower, at, tr("write only the part to the right of the = sign"));
    }
    if (!is_letter(lower[at])) {
        fail_in_formula(lower, at,
                        tr("this character cannot be used; use letters, digits and + - * / ^ ( )"));
    }
    while (at > 0 && is_letter(lower[at - 1])) {
        --at;
    }
    const std::string_view rest = lower.substr(at);
    const std::string_view word(rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_letter));
    fail_in_formula(lower, at, tr("\"{}\" is unknown; the variable is x", word));
}

std::vector<Token> tokens_of(std::string_view lower) {
    std::vector<Token> tokens;
    for (std::size_t at = start_of_expression(lower); at < lower.size();) {
        const std::string_view rest = lower.substr(at);
        const auto* known = std::find_if(spellings.begin(), spellings.end(),
                                         [&](const Spelling& one) { return rest.starts_with(one.typed); });
        double ignored = 0;
        const bool numeric = rest.front() == '.' || (rest.front() >= '0' && rest.front() <= '9');
        if (const char* end =
                numeric ? std::from_chars(rest.data(), rest.data() + rest.size(), ignored).ptr : rest.data();
            end != rest.data()) {
            tokens.push_back({Value, {rest.data(), end}, at});
            at += tokens.back().text.size();
        } else if (known != spellings.end()) {
            tokens.push_back({known->kind, known->strict.empty() ? known->typed : known->strict, at});
            at += known->typed.size();
        } else if (rest.front() == ' ' || rest.front() == '\t' || rest.starts_with("\u00A0")) {
            at += rest.starts_with("\u00A0") ? 2 : 1;
        } else {
            fail_on_unknown(lower, at);
        }
    }
    tokens.push_back({End, {}, lower.size()});
    return tokens;
}

/// Adds the brackets and the signs of multiplication that people leave out. What is still wrong passes
/// through for the parser to name.
class Rewriter {
public:
    explicit Rewriter(std::string_view lower) : typed_(lower), tokens_(tokens_of(lower)) {}

    StrictFormula run() {
        for (expression(false); next().kind != End; expression(false)) {
            copy();
        }
        strict_.origins.push_back(typed_.size());
        return std::move(strict_);
    }

private:
    const Token& next() const { return tokens_[index_]; }

    void write(std::string_view text) {
        strict_.text += text;
        strict_.origins.resize(strict_.text.size(), next().origin);
    }

    void copy() {
        write(next().text);
        ++index_;
    }

    bool starts_a_factor() const {
        return next().kind == Value || next().kind == Function || next().kind == Open ||
               (next().kind == Bar && !in_bars_);
    }

    /// Up to a closing bracket or bar.
    void expression(bool takes_commas) {
        bool after_division = false;
        while (next().kind != End && next().kind != Close && (next().kind != Bar || !in_bars_)) {
            if (starts_a_factor()) {
                product(after_division, false);
                continue;
            }
            if (next().text == "," && !takes_commas) {
                fail_in_formula(typed_, next().origin, tr("write decimals with a point"));
            }
            after_division = next().text == "/";
            copy();
        }
    }

    /// Factors that stand side by side. As a function's argument they end at the next function.
    void product(bool is_divisor, bool is_argument) {
        for (bool after_power = factor(); starts_a_factor() && (!is_argument || next().kind != Function);
             after_power = factor()) {
            const Token& before = tokens_[index_ - 1];
            const bool touches = next().origin == before.origin + before.text.size();
            if (is_number_token(next())) {
                fail_in_formula(typed_, next().origin, tr("an operator such as * is missing before this"));
            }
            if (is_divisor || (after_power && touches && next().kind == Value)) {
                fail_in_formula(typed_, next().origin,
                                is_divisor ? tr("it is unclear whether this multiplies or divides: add "
                                                "brackets, as in 1/(2x) or (1/2)x")
                                           : tr("it is unclear whether this is part of the power: add "
                                                "brackets, as in e^(2x) or (e^2)x"));
            }
            write("*");
        }
    }

    /// True if it ends in an exponent without brackets.
    bool factor() {
        primary();
        return powers();
    }

    bool powers() {
        bool bare = false;
        while (next().kind == Power || next().kind == Postfix) {
            const bool has_exponent = next().kind == Power;
            copy();
            while (has_exponent && (next().text == "-" || next().text == "+")) {
                copy();
            }
            bare = has_exponent && next().kind == Value;
            if (has_exponent && starts_a_factor()) {
                primary();
            }
        }
        return bare;
    }

    void primary() {
        if (next().kind == Function) {
            call();
        } else if (next().kind == Value) {
            copy();
        } else {
            brackets(false);
        }
    }

    void brackets(bool takes_commas) {
        const bool bars = next().kind == Bar;
        const bool outer = std::exchange(in_bars_, bars);
        write(bars ? "abs(" : "(");
        ++index_;
        expression(takes_commas);
        if (next().kind == (bars ? Bar : Close)) {
            write(")");
            ++index_;
        }
        in_bars_ = outer;
    }

    void call() {
        const Token name = next();
        strict_.has_plain_log = strict_.has_plain_log || name.text == "log";
        copy();
        // The power in sin²x applies to the function's value.
        std::string power;
        if (next().kind == Postfix && next().text.starts_with('^')) {
            power = tokens_[index_++].text;
        } else if (next().kind == Power && is_number_token(tokens_[index_ + 1])) {
            power = fmt::format("^{}", tokens_[index_ + 1].text);
            index_ += 2;
        }
        if (next().kind == Open) {
            brackets(name.text == "atan2" || name.text == "min" || name.text == "max" || name.text == "sum" ||
                     name.text == "avg");
        } else if (starts_a_factor()) {
            write("(");
            product(false, true);
            write(")");
        } else {
            fail_in_formula(typed_, next().origin,
                            tr("{0} needs a value in brackets, such as {0}(x)", name.text));
        }
        write(power);
    }

    std::string_view typed_;
    std::vector<Token> tokens_;
    std::size_t index_ = 0;
    bool in_bars_ = false;
    StrictFormula strict_;
};

} // namespace

void fail_in_formula(std::string_view typed, std::size_t byte, const std::string& cause) {
    const std::string_view before = typed.substr(0, byte);
    const auto characters = std::count_if(before.begin(), before.end(),
                                          [](unsigned char part) { return (part & 0xC0U) != 0x80; });
    throw FormulaError(tr("at character {}: {}", characters + 1, cause), characters);
}

StrictFormula strict_formula(std::string_view typed) {
    constexpr std::size_t longest = 500;
    if (typed.size() > longest) {
        fail_in_formula(typed, longest, tr("the formula is longer than the limit of {} characters", longest));
    }
    std::string lower(typed);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return Rewriter(lower).run();
}

} // namespace lw
