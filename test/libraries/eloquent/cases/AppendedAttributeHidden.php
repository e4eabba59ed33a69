<?php

namespace App\Cases;

use App\Models\SignedBook;

class AppendedAttributeHidden
{
    public function run()
    {
        return SignedBook::all()->makeHidden('signature')->toArray();
    }
}
