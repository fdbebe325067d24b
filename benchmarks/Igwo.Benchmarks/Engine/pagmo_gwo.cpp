// Prints the seconds of the quickest of some runs of pagmo's grey wolf optimizer: pagmo_gwo FUNCTION RUNS.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numeric>
#include <string>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/gwo.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problems/ackley.hpp>
#include <pagmo/problems/rastrigin.hpp>

using namespace pagmo;

struct sphere {
    vector_double fitness(const vector_double &x) const { return {std::inner_product(x.begin(), x.end(), x.begin(), 0.0)}; }
    std::pair<vector_double, vector_double> get_bounds() const { return {vector_double(30, -100), vector_double(30, 100)}; }
};

int main(int, char **arguments)
{
    const std::string name = arguments[1];
    const problem function = name == "F1" ? problem{sphere{}} : name == "F9" ? problem{rastrigin{30}} : problem{ackley{30}};
    double quickest = 1e300;
    for (unsigned seed = 1; seed <= std::stoul(arguments[2]); seed++) {
        const auto start = std::chrono::steady_clock::now();

        // The first population and 499 generations make 15,000 evaluations.
        algorithm{gwo{499, seed}}.evolve(population{function, 30, seed});
        quickest = std::min(quickest, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::printf("%.9f\n", quickest);
}
