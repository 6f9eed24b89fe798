#pragma once

#include "core/families/four_bar/batch_postures.h"
#include "core/io/import/cell.h"
#include "core/math/geometry/rotations.h"
#include "core/text/errors.h"

#include <array>

namespace lw {

/// A table that the user must say more about. The message ends with the option that does so.
class AmbiguousTable : public InputError {
public:
    enum class Choice { Kind, EulerConvention, DecimalMark, Columns };

    AmbiguousTable(const std::string& place, const std::string& cause, Choice choice)
        : InputError(place, cause + advice_on(choice)), choice_(choice) {}

    Choice choice() const { return choice_; }

    /// For a window, which has its own way to choose.
    std::string_view without_advice() const {
        const std::string_view whole = what();
        return whole.substr(0, whole.size() - std::string_view(advice_on(choice_)).size());
    }

private:
    static const char* advice_on(Choice choice) {
        constexpr std::array advice{", or name the task with --as",
                                    ": name it with --euler, such as intrinsic-zyx",
                                    ": say which with --decimal point or --decimal comma",
                                    ", or say which to use with --columns, such as --columns x=2,y=3"};
        return advice[static_cast<std::size_t>(choice)];
    }

    Choice choice_;
};

} // namespace lw
