#include "core/families/family.h"
#include "core/math/algebra/bilinear.h"
#include "core/math/random.h"

#include <gtest/gtest.h>

namespace lw {
namespace {

template <std::size_t Size>
Homogeneous<Size> random_point(Random& random) {
    Homogeneous<Size> point{};
    for (double& entry : point) {
        entry = random.between(-1, 1);
    }
    return normalised(point);
}

template <std::size_t Size>
double residual(const BilinearForm<Size>& form, const BilinearRoot<Size>& root) {
    double sum = 0;
    for (std::size_t i = 0; i < Size; ++i) {
        sum += root.a[i] * dot(form[i], root.x);
    }
    return sum;
}

template <std::size_t Size>
std::vector<BilinearForm<Size>> forms_through(const BilinearRoot<Size>& root, Random& random) {
    std::vector<BilinearForm<Size>> forms(2 * (Size - 1));
    for (BilinearForm<Size>& form : forms) {
        for (Homogeneous<Size>& row : form) {
            row = random_point<Size>(random);
        }
        const double excess = residual(form, root);
        for (std::size_t i = 0; i < Size; ++i) {
            form[i] = combine(1, form[i], -excess * root.a[i], root.x);
        }
    }
    return forms;
}

template <std::size_t Size>
void expect_planted_roots_found(int trials) {
    Random random(Size);
    for (int trial = 0; trial < trials; ++trial) {
        BilinearRoot<Size> planted{random_point<Size>(random), random_point<Size>(random)};
        if (trial % 4 == 0) {
            planted.a.back() = 0; // a slider, or a plane
            planted.a = normalised(planted.a);
        }
        const std::vector<BilinearForm<Size>> forms = forms_through(planted, random);
        const BilinearRoots<Size> roots = solve_bilinear<Size>(forms);
        ASSERT_EQ(roots.set, RootSet::Finite);
        EXPECT_EQ(roots.real.size() % 2, 0U)
            << "complex roots come in pairs, so a real one is lost in trial " << trial;
        double nearest = 1;
        for (const BilinearRoot<Size>& root : roots.real) {
            nearest = std::min(nearest, chord(root, planted));
            for (const BilinearForm<Size>& form : forms) {
                EXPECT_NEAR(residual(form, root), 0, 1e-11);
            }
        }
        EXPECT_LT(nearest, 1e-9) << "trial " << trial;
    }
}

TEST(Bilinear, FindsPlantedRootsInThePlane) {
    expect_planted_roots_found<3>(500);
}

TEST(Bilinear, FindsPlantedRootsInSpace) {
    expect_planted_roots_found<4>(40);
}

TEST(Bilinear, DependentEquationsGiveMembersOfTheFamily) {
    Random random(5);
    std::vector<BilinearForm<3>> forms =
        forms_through<3>({random_point<3>(random), random_point<3>(random)}, random);
    forms[3] = forms[1];
    const BilinearRoots<3> roots = solve_bilinear<3>(forms);
    EXPECT_EQ(roots.set, RootSet::Family);
    EXPECT_GT(roots.real.size(), 6U);
    for (const BilinearRoot<3>& root : roots.real) {
        for (const BilinearForm<3>& form : forms) {
            EXPECT_NEAR(residual(form, root), 0, 1e-11);
        }
    }
}

} // namespace
} // namespace lw
