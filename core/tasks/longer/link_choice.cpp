#include "core/tasks/longer/link_choice.h"

#include "core/families/general/general_linkage.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

namespace lw {

std::optional<std::string> fitting_lack(const Mechanism& sketch) {
    if (!sketch.is_planar()) {
        return tr("Only a planar mechanism can be fitted to a task.");
    }
    if (sketch.joints.size() > most_fitted_joints) {
        return tr("A mechanism can be fitted only if it has at most {} joints.", most_fitted_joints);
    }
    if (!sketch.gears.empty() || !sketch.drivers.empty()) {
        return tr("A mechanism can be fitted only if it has one driver without keys, and no gears.");
    }
    return GeneralKinematics(sketch).lack();
}

LinkChoice read_link_choice(const Field& task, bool is_planar, UnknownFields& unknown) {
    LinkChoice choice;
    if (const std::optional<Field> links = task.find("links")) {
        const double count = links->number();
        if (count < 4 || count > most_links || std::fmod(count, 2) != 0) {
            links->fail(tr("must be 4, 6, 8, 10, 12 or 14: a planar linkage with one degree of freedom has "
                           "an even number of links"));
        }
        choice.links = static_cast<std::size_t>(count);
        if (!is_planar && choice.links > 4) {
            links->fail(tr("can be more than 4 only for a planar linkage"));
        }
    }
    const std::optional<Field> sketch = task.find("sketch");
    if (!sketch) {
        if (const std::optional<Field> held = task.find("held")) {
            held->fail(tr("names joints of a sketch, but the task has no \"sketch\""));
        }
        return choice;
    }
    if (!is_planar) {
        sketch->fail(tr("can be fitted only to a planar task"));
    }
    choice.sketch = read_mechanism(*sketch);
    std::vector<std::string_view> known = mechanism_fields();
    known.emplace_back("kind");
    nest(sketch->unknown(known), "sketch", unknown);
    read_held_joints(task, *choice.sketch);
    if (const std::optional<std::string> lack = fitting_lack(*choice.sketch)) {
        sketch->fail(tr("cannot be fitted. {}", *lack));
    }
    return choice;
}

void write(const LinkChoice& choice, Json& task) {
    if (choice.links != 4) {
        task["links"] = choice.links;
    }
    if (choice.sketch) {
        Json sketch{{"kind", "mechanism"}};
        write(*choice.sketch, sketch);
        const Json held = sketch.value("held", Json());
        sketch.erase("held");
        task["sketch"] = std::move(sketch);
        if (!held.is_null()) {
            task["held"] = held;
        }
    }
}

void scale(LinkChoice& choice, double factor) {
    if (choice.sketch) {
        choice.sketch = scaled(std::move(*choice.sketch), factor);
    }
}

} // namespace lw
