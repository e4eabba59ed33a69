<?php

namespace App\Cases;

use App\Models\SignedBook;
use Illuminate\Http\JsonResponse;

class AppendedAttributeInResponse
{
    public function run()
    {
        return (new JsonResponse(['books' => SignedBook::all()]))->getContent();
    }
}
