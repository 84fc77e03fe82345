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
