// Three slips and a bad name. The tree around each one is whole.
program orchard.aleo {
    record Basket {
        owner: address,
        berries: u64,
    }

    fn pick(owner: address, trees: u64) -> Basket {
        let berries: u64 = trees * 250u64 ) + 12u64;
        return Basket { owner, berries };
    }

    fn share(basket: Basket, friends: u64) -> u64 {
        let _each: u64 = basket.berries / friends
        return _each;
    }

    fn price(berries: u64) -> u64 {
        return berries * ;
    }

    mapping cellar: address => u64;
    mapping presses: u8 => bool;

    fn merge(left: Basket, right: Basket) -> Basket {
        assert_eq(left.owner, right.owner);
        let berries: u64 = left.berries + right.berries;
        return Basket { owner: left.owner, berries };
    }

    fn give(basket: Basket, to: address, berries: u64) -> (Basket, Basket) {
        let left: u64 = basket.berries - berries;
        let kept: Basket = Basket { owner: basket.owner, berries: left };
        let given: Basket = Basket { owner: to, berries };
        return (kept, given);
    }

    // Forty berries make a jar, and the rest stay in the basket.
    fn preserve(basket: Basket) -> (Basket, Final) {
        let owner: address = basket.owner;
        let jars: u64 = basket.berries / 40u64;
        let rest = Basket { owner, berries: basket.berries % 40u64 };
        return (rest, final { stock(owner, jars); });
    }

    fn book_press(public day: u8) -> Final {
        assert(day >= 1u8 && day <= 30u8);
        return final {
            assert(!presses.get_or_use(day, false));
            presses.set(day, true);
        };
    }

    fn best_row(rows: [u64; 8]) -> u64 {
        let best: u64 = 0u64;
        for row: u8 in 0u8..8u8 {
            if rows[row] > best {
                best = rows[row];
            }
        }
        return best;
    }

    view fn jars_of(owner: address) -> u64 {
        return cellar.get_or_use(owner, 0u64);
    }

    @noupgrade
    constructor() {}
}

final fn stock(owner: address, jars: u64) {
    let before: u64 = cellar.get_or_use(owner, 0u64);
    cellar.set(owner, before + jars);
}

struct Weather {
    sunny_days: u8,
    rainy_days: u8,
    late_frost: bool,
}

struct Plot {
    trees: u64,
    age: u8,
    on_chalk: bool,
}

const FIRST_CROP: u8 = 6u8;
const FULL_CROP: u8 = 15u8;
const PER_TREE: u64 = 250u64;

// A young tree bears nothing, and a grown one bears in full.
fn maturity(age: u8) -> u64 {
    if age < FIRST_CROP {
        return 0u64;
    } else if age >= FULL_CROP {
        return 100u64;
    }
    let grown: u64 = (age - FIRST_CROP) as u64;
    let needed: u64 = (FULL_CROP - FIRST_CROP) as u64;
    return grown * 100u64 / needed;
}

fn season(weather: Weather) -> u64 {
    let percent: u64 = 100u64;
    if weather.late_frost {
        percent -= 40u64;
    }
    if weather.rainy_days < 20u8 {
        percent -= 15u64;
    }
    if weather.sunny_days > 120u8 {
        percent += 10u64;
    }
    return percent;
}

fn forecast(plot: Plot, weather: Weather) -> u64 {
    let soil: u64 = plot.on_chalk ? 110u64 : 100u64;
    let berries: u64 = plot.trees * PER_TREE;
    berries = berries * maturity(plot.age) / 100u64;
    berries = berries * season(weather) / 100u64;
    return berries * soil / 100u64;
}

fn forecast_all(plots: [Plot; 4], weather: Weather) -> u64 {
    let total: u64 = 0u64;
    for index: u8 in 0u8..4u8 {
        total += forecast(plots[index], weather);
    }
    return total;
}

fn next_year(plot: Plot, planted: u64, felled: u64) -> Plot {
    assert(felled <= plot.trees);
    return Plot {
        trees: plot.trees + planted - felled,
        age: plot.age + 1u8,
        on_chalk: plot.on_chalk,
    };
}

// The birds take their share before anyone else does.
fn after_birds(berries: u64, thrushes: u64) -> (u64, u64) {
    let appetite: u64 = thrushes * 90u64;
    let eaten: u64 = appetite > berries ? berries : appetite;
    return (berries - eaten, eaten);
}

fn wages(baskets: [u64; 6], rate: u64) -> u64 {
    let owed: u64 = 0u64;
    for day: u8 in 0u8..6u8 {
        let bonus: u64 = baskets[day] > 12u64 ? rate : 0u64;
        owed += baskets[day] * rate + bonus;
    }
    return owed;
}
