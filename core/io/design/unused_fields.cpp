#include "core/io/design/unused_fields.h"

#include "core/format/json.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <set>

namespace lw {

namespace {

using Names = std::set<std::string>;

void collect(const UnknownFields& unknown, Names& names) {
    constexpr std::size_t most_named = 6;
    // Known objects, which are among the unknown fields only for what they hold.
    constexpr std::array nested{"require", "tolerance", "quaternion", "sphere"};
    const auto add = [&](const std::string& name) {
        if (names.size() < most_named) {
            names.insert(Json(name).dump());
        }
    };
    const Json object = unknown.json.empty() ? Json::object() : parse_lazily(unknown.json);
    for (auto item = object.begin(); item != object.end(); ++item) {
        const bool is_known = std::find(nested.begin(), nested.end(), item.key()) != nested.end();
        if (const Json value = is_known ? unfolded(*item) : Json(); value.is_object() && !value.empty()) {
            for (auto inner = value.begin(); inner != value.end(); ++inner) {
                add(item.key() + "." + inner.key());
            }
        } else {
            add(item.key());
        }
    }
}

void collect_within(const auto& task, Names& names) {
    const auto each = [&](const auto& list) {
        for (const auto& item : list) {
            collect(item.unknown, names);
        }
    };
    collect(task.unknown, names);
    if constexpr (requires { task.poses; }) {
        each(task.poses);
    }
    if constexpr (requires { task.points; }) {
        each(task.points);
    }
    if constexpr (requires { task.constraints; }) {
        each(task.constraints);
    }
    if constexpr (requires { task.formula; }) {
        collect(task.formula ? task.formula->unknown : UnknownFields{}, names);
    }
    if constexpr (requires { task.joints; }) {
        each(task.joints);
        each(task.tracers);
        each(task.loads);
    }
}

} // namespace

std::optional<std::string> unused_fields_note(const Design& design) {
    Names names;
    std::visit([&](const auto& task) { collect_within(task, names); }, design.task);
    if (names.empty()) {
        return std::nullopt;
    }
    return tr_n("This release does not use the task's {1}; saving keeps it.",
                "This release does not use the task's {1}; saving keeps them.", names.size(),
                fmt::join(names, ", "));
}

} // namespace lw
