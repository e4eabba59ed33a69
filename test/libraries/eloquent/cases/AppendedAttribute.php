<?php

namespace App\Cases;

use App\Models\SignedBook;

class AppendedAttribute
{
    public function run()
    {
        return SignedBook::all()->toArray();
    }
}
