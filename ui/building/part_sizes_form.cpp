#include "ui/building/part_sizes_form.h"

#include "core/study/build.h"
#include "render/qt_text.h"

#include <QDoubleSpinBox>
#include <QFormLayout>

#include <cmath>

namespace lw {

PartSizesForm::PartSizesForm(Unit unit) : form_(new QFormLayout(this)) {
    struct Look {
        QString label;
        const char* name;
        QString tip;
        QString if_zero{};
    };
    const std::array looks{
        Look{tr("&Link width"), "link_width", tr("Also the width of slots and blocks")},
        Look{tr("P&in diameter"), "pin_diameter", tr("Of the rod or the screws that you have")},
        Look{tr("&Running clearance"), "running_clearance",
             tr("By how much a hole is wider than its pin. It is also the play in each joint, and the gap "
                "between two layers.")},
        Look{tr("&Thickness"), "thickness", tr("Of the plates and the spacers")},
        Look{tr("&Kerf"), "kerf", tr("The width of the cut, for which outlines and holes are corrected")},
        Look{tr("Sheet width"), "sheet_width", tr("Of the stock, or of the printer's bed"), tr("any")},
        Look{tr("Sheet height"), "sheet_height", tr("Of the stock, or of the printer's bed"), tr("any")},
        Look{tr("Length tolerance, ±"), "length_tolerance",
             tr("By how much each length may be off when it is made"), tr("not checked")}};
    form_->setContentsMargins(0, 0, 0, 0);
    for (const Look& look : looks) {
        const auto entry = static_cast<Entry>(boxes_.size());
        QDoubleSpinBox* box = boxes_.emplace_back(new QDoubleSpinBox);
        const bool must_be_positive =
            entry == Entry::LinkWidth || entry == Entry::PinDiameter || entry == Entry::Thickness;
        box->setObjectName(look.name);
        box->setToolTip(look.tip);
        box->setDecimals(unit == Unit::Millimetre ? 2 : unit == Unit::Metre ? 5 : 4);
        box->setRange(must_be_positive ? std::pow(10, -box->decimals()) : 0, 1e5);
        box->setSpecialValueText(look.if_zero);
        box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
        box->setSuffix(" " + qt(symbol(unit)));
        box->setKeyboardTracking(false);
        form_->addRow(look.label, box);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, entry](double value) { take(entry, value); });
    }
}

void PartSizesForm::show_sizes(const Study& study, const std::vector<Entry>& entries) {
    settings_ = study.design.parts;
    sizes_ = part_sizes(built_motion(study).mechanism, settings_);
    const Vec2 sheet = settings_.sheet_size.value_or(Vec2{});
    const std::array values{sizes_.link_width,
                            sizes_.pin_diameter,
                            sizes_.running_clearance,
                            sizes_.thickness,
                            sizes_.kerf,
                            sheet.x,
                            sheet.y,
                            settings_.length_tolerance.value_or(0)};
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        const QSignalBlocker not_typed(boxes_[i]);
        boxes_[i]->setValue(values[i]);
        form_->setRowVisible(boxes_[i], std::ranges::count(entries, static_cast<Entry>(i)) > 0);
    }
}

void PartSizesForm::take(Entry entry, double value) {
    if (entry == Entry::SheetWidth || entry == Entry::SheetHeight) {
        // The first side that is typed makes a square.
        Vec2 sheet = settings_.sheet_size.value_or(Vec2{value, value});
        (entry == Entry::SheetWidth ? sheet.x : sheet.y) = value;
        settings_.sheet_size = value > 0 ? std::optional(sheet) : std::nullopt;
    } else if (entry == Entry::Tolerance) {
        settings_.length_tolerance = value > 0 ? std::optional(value) : std::nullopt;
    } else {
        constexpr std::array sizes{&PartSettings::link_width, &PartSettings::pin_diameter,
                                   &PartSettings::running_clearance, &PartSettings::thickness,
                                   &PartSettings::kerf};
        // Or it would fall to zero once the pin is given.
        settings_.running_clearance =
            entry == Entry::PinDiameter ? sizes_.running_clearance : settings_.running_clearance;
        settings_.*sizes[static_cast<std::size_t>(entry)] = value;
    }
    emit edited(PartSettings(settings_));
}

} // namespace lw
