#include "core/io/import/brackets.h"

#include <algorithm>

namespace lw {
namespace {

constexpr std::string_view opening = "([{<";
constexpr std::string_view closing = ")]}>";
constexpr std::string_view digits = "0123456789";

struct BracketedLine {
    std::string_view whole;
    std::vector<std::string_view>
        groups{};              ///< The contents of its innermost brackets that hold several numbers.
    std::string_view before{}; ///< Numbers ahead of the first, such as a time.
};

bool holds_several_numbers(std::string_view group) {
    const std::size_t first = group.find_first_of(digits);
    const std::size_t separator = group.find_first_of(",; \t", first);
    return group.find_first_not_of("0123456789+-−.,; \teE") == std::string_view::npos &&
           group.find_first_of(digits, separator) != std::string_view::npos;
}

BracketedLine find_groups(std::string_view whole) {
    BracketedLine line{whole};
    const std::size_t first = whole.find_first_not_of(" \t");
    if (first == std::string_view::npos || whole[first] == '#' || whole[first] == '%' ||
        whole[first] == '/') {
        return line;
    }
    std::size_t start = std::string_view::npos;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if (opening.find(whole[i]) != std::string_view::npos) {
            start = i + 1;
        } else if (closing.find(whole[i]) != std::string_view::npos && start != std::string_view::npos) {
            if (const std::string_view group = whole.substr(start, i - start); holds_several_numbers(group)) {
                line.groups.push_back(group);
            }
            start = std::string_view::npos;
        }
    }
    if (line.groups.empty()) {
        return line;
    }
    const std::string_view before = whole.substr(0, whole.find_first_of("([{<\""));
    if (before.find_first_of(digits) != std::string_view::npos &&
        before.find_first_not_of("0123456789+-.,; \t") == std::string_view::npos) {
        line.before = before.substr(0, before.find_last_of(digits) + 1);
    }
    // Beside other numbers, (12,5) is how an accountant writes −12.5.
    const std::string_view last = line.groups.back();
    const std::string_view after =
        whole.substr(static_cast<std::size_t>(last.data() - whole.data()) + last.size());
    if (after.substr(0, after.find('#')).find_first_of(digits) != std::string_view::npos ||
        (!line.before.empty() && last.find(", ") == std::string_view::npos)) {
        return {whole};
    }
    return line;
}

/// A header loses its brackets too, and so does a line that only opens or closes the list.
std::string_view without_outer_brackets(std::string_view line) {
    const std::size_t first = line.find_first_not_of("([{<)]}>,; \t");
    if (first == std::string_view::npos) {
        return {};
    }
    const bool opens = line.substr(0, first).find_first_of(opening) != std::string_view::npos;
    return opens ? line.substr(first, line.find_last_not_of(")]}>,; \t") + 1 - first) : line;
}

} // namespace

std::optional<Unbracketed> without_brackets(std::string_view text) {
    if (text.find_first_of(opening) == std::string_view::npos) {
        return std::nullopt;
    }
    const auto each_line = [&](const auto& take) {
        for (std::size_t start = 0, end = 0, number = 1; start < text.size(); start = end + 1, ++number) {
            end = std::min(text.find('\n', start), text.size());
            take(find_groups(text.substr(start, end - start)), number);
        }
    };
    std::size_t with_groups = 0;
    std::size_t other_numbers = 0;
    std::size_t most_in_a_line = 0;
    std::size_t all_groups = 0;
    each_line([&](const BracketedLine& line, std::size_t /*number*/) {
        with_groups += line.groups.empty() ? 0 : 1;
        other_numbers +=
            line.groups.empty() && line.whole.find_first_of(digits) != std::string_view::npos ? 1 : 0;
        most_in_a_line = std::max(most_in_a_line, line.groups.size());
        all_groups += line.groups.size();
    });
    if (with_groups <= other_numbers) {
        return std::nullopt;
    }
    // The same number of points on every line may be several tracked points, and so they stay side by side.
    const bool side_by_side = with_groups > 1 && all_groups == with_groups * most_in_a_line;
    Unbracketed plain;
    each_line([&](const BracketedLine& line, std::size_t number) {
        plain.text += line.groups.empty() ? without_outer_brackets(line.whole) : line.before;
        for (const std::string_view& group : line.groups) {
            if (&group != line.groups.data() && !side_by_side) {
                plain.text += '\n';
                plain.lines.push_back(number);
            } else if (&group != line.groups.data() || !line.before.empty()) {
                plain.text += group.find(';') != std::string_view::npos   ? "; "
                              : group.find(',') != std::string_view::npos ? ", "
                                                                          : " ";
            }
            plain.text += group;
        }
        plain.text += '\n';
        plain.lines.push_back(number);
    });
    return plain;
}

} // namespace lw
